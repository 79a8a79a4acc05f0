// Takes the gallery's pictures from the running app. For one system: npm run pictures -- -t noc
import { writeFileSync } from 'node:fs';
import { test } from 'vitest';
import { SYSTEMS } from '../../src/systems/registry';
import { useApp } from '../support/app';
import { fragment } from '../support/machines';

const visit = useApp();
const USUAL_TICK = 600;

/** Runs in the page. */
async function shrunk(png: string) {
  const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob(), {
    resizeWidth: 600,
    resizeHeight: 400,
    resizeQuality: 'high',
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: 600, height: 400 });
  canvas.getContext('2d')?.drawImage(picture, 0, 0);
  return canvas.toDataURL('image/webp', 0.8).split(',')[1];
}

for (const { id, presets } of SYSTEMS) {
  for (const { id: preset, pictureTick = USUAL_TICK } of presets) {
    test.each(['light', 'dark'] as const)(`${id}/${preset} %s`, async (colorScheme) => {
      const app = await visit(await fragment(id, { preset }, { tick: pictureTick }), {
        colorScheme,
        viewport: { width: 1340, height: 736 },
      });
      await app.hash();
      // With waveforms open the stage is lower than the picture, which would take in its neighbours.
      const waveforms = app.button('Waveforms and plots');
      if ((await waveforms.getAttribute('aria-pressed')) === 'true') await waveforms.dispatchEvent('click');
      await app.page.addStyleTag({ content: '.banner, .stage-foot { display: none }' });
      await app.page.waitForTimeout(700);
      await app.stage.getByText('Counting…').waitFor({ state: 'detached' });
      const box = (await app.stage.boundingBox())!;
      const height = (box.width * 2) / 3;
      const png = await app.page.screenshot({ clip: { ...box, y: box.y + (box.height - height) / 2 + 6, height } });
      writeFileSync(
        `public/gallery/${id}--${preset}--${colorScheme}.webp`,
        await app.page.evaluate(shrunk, png.toString('base64')),
        'base64',
      );
    });
  }
}
