/**
 * No other origin, and no eval. WebAssembly is for the sandbox, and inline styles for the editor and the charts.
 * The built page carries it too; its workers are held to it only where a server sends it as a header.
 */
export const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  ...['img', 'font', 'connect'].map((kind) => `${kind}-src 'self' data: blob:`),
  ...['object-src', 'base-uri', 'form-action'].map((kind) => `${kind} 'none'`),
].join('; ');
