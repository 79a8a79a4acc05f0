import type { Command } from 'commander';

/** The options that every command on a TARGET has. */
export interface TargetOptions {
  readonly seed?: string;
  readonly json?: boolean;
}

/** What a file in `commands/` gets, to add its command with. Each command takes `--json`. */
export interface Commands {
  plain(name: string, description: string): Command;
  /** Its action is called with TARGET, the key=value words, and the options, `--seed` among them. */
  onTarget(name: string, description: string): Command;
}
