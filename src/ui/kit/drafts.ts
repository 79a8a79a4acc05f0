// Code that has been typed and not applied. It outlasts its editor, and is saved and shared with the scenario.
import { create } from 'zustand';
import type { Scenario } from '../../engine/scenario/scenario';

interface Draft {
  readonly input: string;
  /** The input's text when the typing began. The draft is shown whenever that stands, as after an Undo. */
  readonly over?: string;
  readonly text: string;
}

const useDrafts = create<{ drafts: readonly Draft[] }>(() => ({ drafts: [] }));

export const subscribeToDrafts = useDrafts.subscribe;

function textOf({ inputs }: Scenario, input: string): string | undefined {
  return Object.hasOwn(inputs, input) && 'text' in inputs[input] ? inputs[input].text : undefined;
}

function isOver(scenario: Scenario, { input, over }: Draft): boolean {
  return over === textOf(scenario, input);
}

export function useDraft(scenario: Scenario, input: string): string | undefined {
  return useDrafts(({ drafts }) => drafts.find((draft) => draft.input === input && isOver(scenario, draft))?.text);
}

/** Undefined drops it. */
export function setDraft(scenario: Scenario, input: string, text: string | undefined): void {
  const others = useDrafts.getState().drafts.filter((draft) => draft.input !== input || !isOver(scenario, draft));
  useDrafts.setState({
    drafts: text === undefined ? others : [...others, { input, over: textOf(scenario, input), text }],
  });
}

/** By input. Undefined if there are none. */
export function draftsOver(scenario: Scenario): Record<string, string> | undefined {
  const shown = useDrafts.getState().drafts.filter((draft) => isOver(scenario, draft));
  return shown.length > 0 ? Object.fromEntries(shown.map(({ input, text }) => [input, text])) : undefined;
}

export function restoreDrafts(scenario: Scenario, texts: Readonly<Record<string, string>> = {}): void {
  const drafts = Object.entries(texts).map(([input, text]) => ({ input, over: textOf(scenario, input), text }));
  useDrafts.setState({ drafts });
}
