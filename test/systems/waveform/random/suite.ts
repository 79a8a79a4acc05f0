// Simulates random designs, and judges the diagnosis of each with its true map and with none.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { defaultsOf } from '../../../../src/engine/params';
import { InputError } from '../../../../src/lib/errors';
import { byteSourceOf } from '../../../../src/lib/input-file';
import { analyse } from '../../../../src/systems/waveform/model/analysis';
import { waveformParams } from '../../../../src/systems/waveform/model/params';
import { reportOf } from '../../../../src/systems/waveform/model/report';
import { hostWith } from '../../../support/machines';
import { judge, type Result } from './judge';
import { isKnown } from './known-faults';
import { planFor } from './plan';
import { simulate, type Simulation } from './simulate';

async function diagnosed({ file, map }: Simulation, isMapped: boolean) {
  const inputs = {
    dump: { name: path.basename(file), text: '', bytes: byteSourceOf(readFileSync(file)) },
    map: isMapped ? { name: 'map.yaml', text: JSON.stringify(map) } : undefined,
  };
  return reportOf(await analyse(defaultsOf(waveformParams), inputs, hostWith({}))).result as Result;
}

/** A design that fails leaves its Verilog, dump and map in a folder, which the failure names. */
export function testRandomDesigns(designs: number[]) {
  const kinds: string[] = [];

  test.each(designs)('design %i gets no false hang, and none is missed', async (seed) => {
    const [plan, folder] = [planFor(seed), mkdtempSync(path.join(os.tmpdir(), 'flitscope-'))];
    const simulation = await simulate(plan, folder);
    writeFileSync(path.join(folder, 'map.yaml'), JSON.stringify(simulation.map, null, 1));
    for (const isMapped of [true, false]) {
      const result = await diagnosed(simulation, isMapped).catch((error) => {
        if (!(error instanceof InputError && isKnown(seed, isMapped, 'refused'))) throw error;
      });
      if (!result) continue;
      const { kind, isPartial, isInexact, faults } = judge(plan, simulation, result, isMapped);
      if (isInexact) kinds.push(isMapped ? 'inexact' : 'inexact with no map');
      if (isMapped) kinds.push(kind, ...(isPartial ? ['partial'] : []));
      const unknown = faults.filter((fault) => !isKnown(seed, isMapped, fault));
      expect(unknown, `${folder}, with ${isMapped ? 'its' : 'no'} map: ${JSON.stringify(plan.traits)}`).toEqual([]);
    }
    rmSync(folder, { recursive: true });
  });

  test('the designs have every kind of ending, and few that may go either way', () => {
    const share = (...words: string[]) => kinds.filter((kind) => words.includes(kind)).length / designs.length;
    for (const kind of ['deadlocked', 'stuck', 'partial', 'no hang']) expect(share(kind), kind).toBeGreaterThan(0.05);
    expect(share('too near the end', 'out of sight')).toBeLessThan(0.1);
    for (const kind of ['inexact', 'inexact with no map']) expect(share(kind), kind).toBeLessThan(0.1);
  });
}
