/** What a model of a recorded run says of the whole of it, for `flitscope diagnose`. */
export interface DumpReport {
  readonly verdict: string;
  readonly hasHung: boolean;
  readonly hasBrokenHandshake: boolean;
  /** For people: a few sentences, and then the rest. A finding's signals are pairs of a role and a full name. */
  readonly summary: string;
  readonly topics: readonly {
    readonly heading: string;
    readonly findings: readonly {
      readonly text: string;
      readonly evidence?: string;
      readonly signals: readonly (readonly [string, string])[];
    }[];
  }[];
  /** For programs. */
  readonly result: object;
  /** The text of a file that says which signals are links. */
  readonly map: string;
}
