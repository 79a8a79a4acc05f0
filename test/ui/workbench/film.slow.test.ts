import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { until, useApp } from '../../support/app';
import { fragment, run } from '../../support/machines';

const visit = useApp();
const SETUP = { preset: 'four-packet-deadlock' };
const END = (await run('noc', SETUP)).timeline.tick;

/** Runs in the page: each frame's time on screen, and how many of its pixels differ from those of each still. */
async function decode([gif, ...stills]) {
  const bytesOf = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const decoder = new ImageDecoder({ data: bytesOf(gif), type: 'image/gif' });
  await decoder.tracks.ready;
  const pictures = await Promise.all(stills.map((still) => createImageBitmap(new Blob([bytesOf(still)]))));
  const pixelsOf = (image) => {
    const pen = new OffscreenCanvas(240, 180).getContext('2d');
    pen.imageSmoothingQuality = 'high';
    pen.drawImage(image, 0, 0, 240, 180);
    return pen.getImageData(0, 0, 240, 180).data;
  };
  const frames = [];
  for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const own = pixelsOf(image);
    const distances = pictures
      .map(pixelsOf)
      .map((other) => own.filter((value, at) => Math.abs(value - other[at]) > 40).length);
    frames.push({ milliseconds: image.duration / 1000, distances });
  }
  return frames;
}

test.each([
  ['30 ticks/s', 1, 6],
  ['30 ticks/s', 1 + (END % 2), END],
  ['120 ticks/s', 1, 200],
  ['Full speed', 0, 200],
  ['Full speed', END, END],
])('at %s, a GIF from tick %i to %i shows its first tick and holds its last', async (label, first, asked) => {
  const app = await visit(await fragment('noc', SETUP));
  const { page, button, field } = app;
  const save = async (name) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
    await page.keyboard.press('Escape');
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path(), 'base64') };
  };
  await app.hash();
  await field('Speed').selectOption({ label });
  await button('Export').click();
  await field('Export from').fill(`${first}`);
  await field('Export to').fill(`${asked}`);
  const gif = await save('GIF');
  const last = Math.min(asked, END);
  expect(gif.name).toMatch(new RegExp(`${first}.to.${last}\\.gif`));

  const ticks = [...new Set([first, first + 1, last - 1, last])].filter((tick) => tick <= END);
  const stills = [];
  for (const tick of ticks) {
    await app.type('Tick', `${tick}`);
    await until(app.hash).toBe((await run('noc', SETUP, tick)).timeline.stateHash());
    await button('Export').click();
    stills.push((await save('The stage as PNG')).bytes);
  }
  const frames = await page.evaluate(decode, [gif.bytes, ...stills]);
  const tickOf = ({ distances }) => ticks[distances.indexOf(Math.min(...distances))];
  expect([frames[0], frames.at(-1)].map(tickOf)).toEqual([first, last]);
  expect(frames.at(-1).milliseconds).toBeGreaterThanOrEqual(1500);
  if (label === 'Full speed') expect(frames).toHaveLength(last - first + 1);
});
