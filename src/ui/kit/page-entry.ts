import type { ComponentType } from 'react';

/** A page beside the workbench. A feature gets one by exporting `page` from its `view/page.ts`. */
export interface PageEntry {
  /** It owns the address `#id`, and every address that starts with `#id/`. */
  readonly id: string;
  readonly label: string;
  /** Its place in the header: the lowest comes first. */
  readonly rank: number;
  load(): Promise<{ default: ComponentType }>;
  /** Is offered files that were opened or dropped. If they are its own, it gives the address at which to show them. */
  take?(files: readonly File[]): Promise<string | undefined>;
  /** Its addresses, for the command palette. */
  places?(): Promise<readonly { readonly label: string; readonly address: string }[]>;
}
