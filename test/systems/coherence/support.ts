import type { Setup } from '../../../src/engine/claims';
import { run } from '../../support/machines';

export const withProgram = (text: string, params = {}, rest: Setup = {}): Setup => ({
  params: { program: 'custom', ...params },
  inputs: { programFile: { name: 'test.txt', text } },
  ...rest,
});

/** Runs to the end. `printed` has each printed line as [node, ...words], and `memory` each shared word. */
export async function finish(setup: Setup) {
  const { status, metrics, timeline } = await run('coherence', setup);
  const { model, state } = timeline.run;
  const lines = model.output!(state).trimEnd().split('\n');
  const printed = lines
    .filter((line) => /^N\d+:/.test(line))
    .map((line) =>
      line
        .slice(1)
        .replace(':', '')
        .split(' ')
        .map((word): any => (Number.isNaN(+word) ? word : +word)),
    );
  const memory = Object.fromEntries(lines.map((line) => line.split(' = ')).map(([name, value]) => [name, +value]));
  return { status, metrics, printed, memory, problems: model.audit(state), detail: timeline.status().detail };
}
