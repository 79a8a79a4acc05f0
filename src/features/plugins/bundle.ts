/** The plug-ins that `--plugin` named, as one script. Every thread and worker runs the same one. */
export interface PluginBundle {
  /** Differs whenever the code does. */
  readonly digest: string;
  readonly css: string;
  /** Runs the plug-ins' modules. `provided` holds what they import from flitscope, by the name that they use. */
  evaluate(provided: Readonly<Record<string, object>>): { readonly file: string; readonly exported: unknown }[];
}

declare global {
  /** All that the script does is to set this. */
  var flitscopePlugins: PluginBundle | undefined;
}

/** Where `serve` keeps a script for the page's workers, which must run the same code as the page. */
export function addressOfBundle(digest: string): string {
  return `/plugins/${digest}.js`;
}
