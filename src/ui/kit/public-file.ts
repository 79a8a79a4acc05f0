declare global {
  /** The build that is one HTML file carries the files of `public` here, as data URLs. */
  var flitscopeFiles: Readonly<Record<string, string>> | undefined;
}

/** The address of a file in `public`. */
export function publicFile(path: string): string {
  return globalThis.flitscopeFiles?.[path] ?? path;
}
