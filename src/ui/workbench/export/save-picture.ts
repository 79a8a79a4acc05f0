import { download } from '../../kit/download';
import { useWorkbench } from '../../state/store';

export const PICTURE_FORMATS = ['svg', 'png'] as const;
/** A PNG has this many pixels across for each of the page's, so that it stays sharp on a slide. */
const PNG_DENSITY = 2;

export function saveFile(what: string, extension: string, content: Blob): void {
  download(`${useWorkbench.getState().opened?.scenario.system ?? ''} ${what}`, extension, content);
}

export async function savePicture(element: HTMLElement, name: string, format: 'svg' | 'png'): Promise<void> {
  const { pictureOf, pixelsOf, svgFile } = await import('../../kit/picture/picture');
  const picture = pictureOf(element);
  const what = `${name} at ${useWorkbench.getState().position.tick}`;
  if (format === 'png') {
    const { canvas } = await pixelsOf(picture, PNG_DENSITY * picture.width, PNG_DENSITY * picture.height);
    return saveFile(what, format, await canvas.convertToBlob());
  }
  saveFile(what, format, svgFile(picture));
  const message = 'Part of this view is drawn in pixels, so the SVG holds that part as a bitmap.';
  if (picture.hasBitmap) useWorkbench.setState({ notice: { tone: 'quiet', message } });
}
