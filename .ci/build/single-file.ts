// The whole app as one HTML file. A page on disk can load no other script, so its workers are carried as text.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, Rolldown, UserConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { NOTICES_FILE } from '../../src/ui/shell/notices-file.ts';
import { notices } from './notices.ts';

const NEW_WORKER = /new Worker\(\s*new URL\(\s*'([^']+)',\s*import\.meta\.url,?\s*\),\s*\{\s*type: 'module',?/g;
const TYPES: Readonly<Partial<Record<string, string>>> = { '.svg': 'image/svg+xml', '.webp': 'image/webp' };
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:",
  "style-src 'unsafe-inline'",
  ...['worker', 'img', 'font', 'connect', 'media'].map((kind) => `${kind}-src data: blob:`),
].join('; ');

function inlineWorkers(): Plugin {
  return {
    name: 'inline-workers',
    enforce: 'pre',
    transform(code, id) {
      if (/node_modules|\?/.test(id) || !code.includes('new Worker(')) return undefined;
      const imports: string[] = [];
      const rewritten = code.replace(NEW_WORKER, (_, file: string) => {
        const name = `InlineWorker${imports.length}`;
        imports.push(`import ${name} from '${file}?worker&inline';`);
        return `new ${name}({`;
      });
      if (rewritten.includes('new Worker('))
        this.error("Write it as new Worker(new URL('…', import.meta.url), { type: 'module' }).");
      return { code: imports.join('') + rewritten, map: null };
    },
  };
}

function publicFiles(): Record<string, string> {
  const entries = readdirSync('public', { recursive: true, encoding: 'utf8' }).flatMap((name): [string, string][] => {
    const type = TYPES[path.extname(name)];
    const address = type && `data:${type};base64,${readFileSync(path.join('public', name), 'base64')}`;
    return address ? [[name.replaceAll(path.sep, '/'), address]] : [];
  });
  return Object.fromEntries(entries);
}

function carryPublicFiles(): Plugin {
  return {
    name: 'carry-public-files',
    transformIndexHtml: (html) => ({
      html: html.replace(
        /<meta\s+http-equiv="Content-Security-Policy"[^>]*>|<link rel="[\w-]*icon"[^>]*>|<script defer src="[./]*plugins.js"><\/script>/gi,
        '',
      ),
      tags: [{ tag: 'link', attrs: { rel: 'icon', href: publicFiles()['icon.svg'] }, injectTo: 'head' }],
    }),
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const [page, licences] = ['index.html', NOTICES_FILE].map((name) => {
          const { source } = bundle[name] as Rolldown.OutputAsset;
          delete bundle[name];
          return Buffer.from(source);
        });
        const files = { ...publicFiles(), [NOTICES_FILE]: `data:text/plain;base64,${licences.toString('base64')}` };
        const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
        const carried = `<script>globalThis.flitscopeFiles = ${JSON.stringify(files)};</script>`;
        const source = String(page).replace('<title>', `${policy}${carried}<title>`);
        this.emitFile({ type: 'asset', fileName: 'flitscope.html', source });
      },
    },
  };
}

export function singleFile(): UserConfig {
  const rolldownOptions = {
    checks: { ineffectiveDynamicImport: false, emptyImportMeta: false },
    output: { topLevelVar: false },
  };
  return {
    plugins: [inlineWorkers(), viteSingleFile(), notices('workers/hash.ts'), carryPublicFiles()],
    worker: { format: 'iife', plugins: () => [inlineWorkers()], rolldownOptions },
    build: { outDir: 'dist/single', copyPublicDir: false, rolldownOptions },
  };
}
