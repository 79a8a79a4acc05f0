// The whole app as one HTML file. A page on disk can load no other script, so its workers are carried as text.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin, UserConfig } from 'vite';
import { viteSingleFile } from 'vite-plugin-singlefile';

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
    transformIndexHtml(html) {
      const files = publicFiles();
      return {
        html: html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>|<link rel="[\w-]*icon"[^>]*>/gi, ''),
        tags: [
          { tag: 'link', attrs: { rel: 'icon', href: files['icon.svg'] }, injectTo: 'head' },
          { tag: 'script', children: `globalThis.flitscopeFiles = ${JSON.stringify(files)};`, injectTo: 'body' },
        ],
      };
    },
    generateBundle: {
      order: 'post',
      handler(_, bundle) {
        const page = bundle['index.html'];
        const policy = `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />`;
        const source = page.type === 'asset' ? String(page.source).replace('<title>', `${policy}<title>`) : '';
        this.emitFile({ type: 'asset', fileName: 'flitscope.html', source });
        delete bundle['index.html'];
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
    plugins: [inlineWorkers(), viteSingleFile(), carryPublicFiles()],
    worker: { format: 'iife', plugins: () => [inlineWorkers()], rolldownOptions },
    build: { outDir: 'dist/single', copyPublicDir: false, rolldownOptions },
  };
}
