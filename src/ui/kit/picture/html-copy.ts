// The boxes and the text of HTML, such as a legend or a caption, as SVG in the coordinates of the window.
import { escaped, tag, type Attributes } from './markup';

const COLOURS = /(rgba?|color)\([^)]*\)/g;
const CLEAR = 'rgba(0, 0, 0, 0)';

export function placeOf({ x, y, width, height }: DOMRect): Attributes {
  return { x, y, width, height };
}

function outline(box: DOMRect, style: CSSStyleDeclaration, paint: Attributes): string {
  const along = (length: string, whole: number): number =>
    parseFloat(length) * (length.endsWith('%') ? whole / 100 : 1);
  const corners = /^polygon\((.*)\)$/.exec(style.clipPath)?.[1].split(', ');
  if (!corners) {
    const rx = Math.min(along(style.borderTopLeftRadius, box.width), box.height / 2);
    return tag('rect', { ...placeOf(box), rx: rx > 0 && rx, ...paint });
  }
  const points = corners.map((corner) => {
    const [x, y] = corner.split(' ');
    return `${box.x + along(x, box.width)},${box.y + along(y, box.height)}`;
  });
  return tag('polygon', { points: points.join(' '), ...paint });
}

function background(box: DOMRect, style: CSSStyleDeclaration, id: string): string {
  const { backgroundColor, backgroundImage } = style;
  const colours = backgroundImage.match(COLOURS);
  if (!colours) return backgroundColor === CLEAR ? '' : outline(box, style, { fill: backgroundColor });
  // Hatching becomes a tint.
  if (!backgroundImage.startsWith('linear-gradient(to right'))
    return outline(box, style, { fill: colours[0], opacity: 0.35 });
  const stops = colours.map((colour, i) => tag('stop', { offset: i / (colours.length - 1), 'stop-color': colour }));
  return tag('linearGradient', { id }, stops.join('')) + outline(box, style, { fill: `url(#${id})` });
}

/** `id` is one that nothing else in the picture has. */
export function copyOfBox(box: DOMRect, style: CSSStyleDeclaration, id: string): string {
  const width = parseFloat(style.borderTopWidth);
  const dashes = style.borderTopStyle === 'dashed' && `${2 * width}`;
  const border = { fill: 'none', stroke: style.borderTopColor, 'stroke-width': width, 'stroke-dasharray': dashes };
  const topLine = tag('path', { d: `M${box.x} ${box.y + width / 2}h${box.width}`, ...border });
  const isFramed = parseFloat(style.borderLeftWidth) > 0;
  return background(box, style, id) + (width > 0 ? (isFramed ? outline(box, style, border) : topLine) : '');
}

export function copyOfText(node: Text, parent: HTMLElement): string {
  const lines: { text: string; box: DOMRect }[] = [];
  const range = document.createRange();
  for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
    range.setStart(node, index);
    range.setEnd(node, index + word.length);
    const [box, line] = [range.getBoundingClientRect(), lines.at(-1)];
    if (line && Math.abs(line.box.y - box.y) < 1) line.text += ` ${word}`;
    else if (box.width > 0) lines.push({ text: word, box });
  }
  const style = getComputedStyle(parent);
  const magnified = parent.offsetWidth > 20 ? parent.getBoundingClientRect().width / parent.offsetWidth : 1;
  const look = {
    fill: style.color,
    'font-family': style.fontFamily,
    'font-weight': style.fontWeight,
    'font-size': parseFloat(style.fontSize) * (Math.abs(magnified - 1) > 0.05 ? magnified : 1),
    'dominant-baseline': 'central',
    style: `font-variant-numeric:${style.fontVariantNumeric}`,
  };
  return lines
    .map(({ text, box }) => tag('text', { x: box.x, y: box.y + box.height / 2, ...look }, escaped(text)))
    .join('');
}
