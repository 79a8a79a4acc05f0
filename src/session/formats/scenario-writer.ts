import type { Scenario } from '../../engine/scenario/scenario';

/** Apart from the reader, so that the page need not load its parsers. */
export function writeScenarioFile(scenario: Scenario): string {
  return `${JSON.stringify(scenario, null, 2)}\n`;
}
