// Code that has been typed and not applied. It outlasts its editor, and is saved and shared with the scenario.
import { create } from 'zustand';
import type { Scenario } from '../../engine/scenario';

/** By input. `over` is the input's text when the typing began: the draft is shown only while that stands. */
const useDrafts = create<Partial<Record<string, { readonly over?: string; readonly text: string }>>>(() => ({}));

export const subscribeToDrafts = useDrafts.subscribe;

function textOf({ inputs }: Scenario, input: string): string | undefined {
  return Object.hasOwn(inputs, input) && 'text' in inputs[input] ? inputs[input].text : undefined;
}

export function useDraft(scenario: Scenario, input: string): string | undefined {
  const draft = useDrafts((drafts) => drafts[input]);
  return draft?.over === textOf(scenario, input) ? draft?.text : undefined;
}

/** Undefined drops it. */
export function setDraft(scenario: Scenario, input: string, text: string | undefined): void {
  useDrafts.setState({ [input]: text === undefined ? undefined : { over: textOf(scenario, input), text } });
}

/** Undefined if there are none. */
export function draftsOver(scenario: Scenario): Record<string, string> | undefined {
  const shown = Object.entries(useDrafts.getState()).flatMap(([input, draft]): [string, string][] =>
    draft && draft.over === textOf(scenario, input) ? [[input, draft.text]] : [],
  );
  return shown.length > 0 ? Object.fromEntries(shown) : undefined;
}

export function restoreDrafts(scenario: Scenario, texts: Readonly<Record<string, string>> = {}): void {
  useDrafts.setState({}, true);
  for (const [input, text] of Object.entries(texts)) setDraft(scenario, input, text);
}
