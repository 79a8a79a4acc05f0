import type { Plugin } from 'vite';
import { CONTENT_POLICY } from '../../src/cli/content-policy.ts';

/** For builds only: the development server needs an inline script. */
export function policy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`;
  return { name: 'content-policy', transformIndexHtml: (html) => html.replace('<title>', `${tag}<title>`) };
}
