// On the examples, whatever is looked up at a tick must agree with a plain count of what came before it.
import { describe, expect, test } from 'vitest';
import { Run } from '../../../../src/engine/history/run';
import { plainText } from '../../../../src/engine/sentence';
import { signalNamed } from '../../../../src/engine/signals';
import { range } from '../../../../src/lib/numbers';
import { waveformPresets } from '../../../../src/systems/waveform/presets';
import { build } from '../../../support/machines';

describe.each(waveformPresets.map(({ id }) => id))('%s', (preset) => {
  test('its metrics equal counts of its events and of its signals', async () => {
    const { model, scenario } = await build('waveform', { preset });
    const handshakes = range(model.metrics({ tick: 0 }).links).map((link) =>
      model.signalsOf!(`link/${link}`).filter(({ name }) => /\.(valid|ready)$/.test(name)),
    );
    const [run, born, latencies] = [new Run(model, scenario), new Map(), [] as number[]];
    const record = (tell) => {
      const { kind, subject } = tell();
      if (kind === 'inject') born.set(subject, run.tick);
      if (kind === 'deliver') latencies.push(run.tick - born.get(subject));
    };
    let transfers = 0;
    while (!run.finished) {
      transfers += handshakes.filter((signals) => signals.every(({ read }) => read(run.state) === 1)).length;
      run.advanceTo(run.tick + 1, { record });
      if (run.tick % 37 !== 0 || latencies.length === 0) continue;
      expect(model.audit(run.state)).toEqual([]);
      expect(signalNamed(model, 'totalLatency').read(run.state)).toBe(latencies.reduce((a, b) => a + b));
      expect(model.metrics(run.state)).toMatchObject({
        transfers,
        packets: latencies.length,
        maxLatency: Math.max(...latencies),
      });
    }
    expect(latencies.length).toBeGreaterThan(20);
    expect(model.diagnose!().result).toMatchObject({
      verdict: model.status(run.state).word,
      packets: latencies.length,
    });
  });

  test('every thing is explained at any tick, and names only things that there are', async () => {
    const { model } = await build('waveform', { preset });
    const { links, blocks } = model.metrics({ tick: 0 });
    const end = model.likelyEnd({ tick: 0 });
    const things = [
      ...range(links).map((link) => `link/${link}`),
      ...range(blocks).map((block) => `block/${block}`),
      ...range(16).map((packet) => `packet/${1 + 2 * packet}`),
    ];
    const [mentioned, texts] = [new Set<string>(), [] as string[]];
    for (const tick of [0, 30, 61, model.openingTick!, end >> 1, end]) {
      for (const thing of things) {
        const { explanation, sections } = model.inspect({ tick }, thing)!;
        const sentences = [explanation, ...sections.flatMap(({ fields }) => fields.map(({ value }) => value))];
        texts.push(...sentences.map(plainText));
        for (const part of sentences.flat()) if (typeof part !== 'string') mentioned.add(part.thing);
      }
    }
    expect(texts.filter((text) => /undefined|NaN|Infinity|^$| {2}|(?<!\w)-\d/.test(text))).toEqual([]);
    expect([...mentioned].filter((thing) => !model.inspect({ tick: 0 }, thing))).toEqual([]);
  });
});
