// What a model tells the user. All of it is plain data, so it crosses from a worker as it is.
import type { ActionRequest, Edit } from './scenario/scenario';
import type { Mention, Sentence, ThingId } from './sentence';

/** A one-click change of the scenario. */
export interface Offer {
  readonly label: string;
  readonly edit: Edit;
}

/** The ticks that a run's means and totals cover. With no `to`, they run up to the cursor. */
export interface MeasuredWindow {
  readonly from: number;
  readonly to?: number;
}

export interface FormationStep {
  readonly tick: number;
  readonly subject: ThingId;
  readonly text: Sentence;
}

export interface Status {
  /** `running`, `done`, `saturated`, `deadlocked`, or another word that the system's page defines. */
  readonly word: string;
  readonly tone: 'quiet' | 'good' | 'warning' | 'fault';
  readonly headline: string;
  readonly detail: Sentence;
  readonly offers?: readonly Offer[];
  /** A tick that the banner offers to go to. */
  readonly jump?: { readonly label: string; readonly tick: number };
  /** How a hang formed, from a model that knows it without a debugger's replay. */
  readonly formation?: readonly FormationStep[];
  /** For a fault: the thing to look at first, and more to say beside it. */
  readonly subject?: ThingId;
  readonly sections?: readonly Section[];
  /** Filled in for the page, from the model's `measuredWindow`. */
  readonly measured?: MeasuredWindow;
}

export interface Field {
  readonly label: string;
  readonly value: Sentence;
  /** The label's definition. With no label, it is shown under the value. */
  readonly help?: string;
  /** A tick to go to. */
  readonly tick?: number;
  /** Text that a button beside it copies. */
  readonly copy?: string;
}

export interface Section {
  readonly heading: string;
  readonly fields: readonly Field[];
  /** In an inspection: it stands above what the status has to say, which may be long. */
  readonly leads?: boolean;
}

export interface Inspection {
  /** Where the thing is, or what kind of thing it is. */
  readonly context: string;
  readonly title: Sentence;
  /** What it is doing or why it waits, with links to what it waits for. */
  readonly explanation: Sentence;
  readonly sections: readonly Section[];
  /** Actions that the user can take on it, at the cursor. */
  readonly actions?: readonly { readonly label: string; readonly action: ActionRequest }[];
}

export interface MetricInfo {
  readonly label: string;
  /** A `share` runs from 0 to 1. Beside a stage it is shown in percent, as drawings show it. */
  readonly unit: string;
  readonly definition: string;
  /** Among the few that stay on screen. */
  readonly headline?: boolean;
}

/** A metric with no value yet, such as a mean of nothing, is left out. */
export type Metrics = Readonly<Record<string, number>>;

export interface Trend {
  readonly label: string;
  readonly unit: string;
  readonly definition: string;
  readonly signal: string;
  /** For a running total: plot its growth per tick (`tick`) or per growth of the named signal. */
  readonly per?: string;
  readonly scale?: number;
}

export type Breakdown = { readonly label: string; readonly unit: string; readonly definition: string } & (
  | { readonly kind: 'histogram'; readonly width: number; readonly counts: readonly number[] }
  | { readonly kind: 'parts'; readonly parts: readonly { readonly label: string; readonly value: number }[] }
);

export interface ModelEvent {
  readonly time: number;
  /** For an event that ends a wait with no event of its own: when that began. */
  readonly since?: number;
  readonly kind: string;
  readonly subject: ThingId;
  readonly place: Mention;
  readonly text: Sentence;
}

export interface Span {
  /** Index into the journey's `stages`. */
  readonly stage: number;
  readonly from: number;
  readonly to: number;
}

/** Where one thing's time went: a row for each place it passed, cut into stages. */
export interface Journey {
  readonly stages: readonly { readonly label: string; readonly waiting: boolean }[];
  readonly rows: readonly { readonly label: string; readonly thing: ThingId; readonly spans: readonly Span[] }[];
}
