// The licences of all that a build bundles, in one file beside it.
import { readFileSync } from 'node:fs';
import { build, type Plugin, type Rolldown } from 'vite';
import { NOTICES_FILE } from '../../src/ui/shell/notices-file.ts';

interface Licence {
  readonly name: string;
  readonly version: string;
  readonly identifier?: string;
  readonly text?: string;
}

const license = { fileName: 'licences.json' };
const RULE = '-'.repeat(80);
/** From another of his packages, under the same licence. */
const LUKE_EDWARDS_MIT = { text: readFileSync('node_modules/totalist/license', 'utf8').trim() };
const ISC = readFileSync('node_modules/tinyqueue/LICENSE', 'utf8').trim();
/** Packages with no licence file, and what holds for the part that we use. */
const TERMS: Readonly<Partial<Record<string, Partial<Licence>>>> = {
  '@polka/url': LUKE_EDWARDS_MIT,
  saxes: {
    text: ISC.replace(/^Copyright.*/m, 'Copyright (c) Contributors\nCopyright (c) Isaac Z. Schlueter and Contributors'),
  },
  sirv: LUKE_EDWARDS_MIT,
  'vega-datasets': {
    identifier: 'public domain',
    text: 'Only flights-airport.csv is used. It is a work of the U.S. Bureau of Transportation Statistics.',
  },
};

/** Vite's own list. It covers fonts, but not a library that only a worker loads. */
function licencesIn(files: readonly (Rolldown.OutputAsset | Rolldown.OutputChunk)[]): Licence[] {
  const list = files.find(({ fileName }) => fileName === license.fileName) as Rolldown.OutputAsset;
  return JSON.parse(String(list.source)) as Licence[];
}

async function licencesOfEntry(input: string): Promise<Licence[]> {
  const options = { write: false, license, rolldownOptions: { input } };
  const { output } = (await build({ configFile: false, logLevel: 'warn', build: options })) as Rolldown.RolldownOutput;
  return licencesIn(output);
}

function sectionOf(found: Licence): string {
  const { name, version, identifier, text } = { ...found, ...TERMS[found.name] };
  if (!text) throw new Error(`${name} has no licence file. Give its terms in .ci/build/notices.ts.`);
  return `${RULE}\n${name} ${version}${identifier ? ` (${identifier})` : ''}\n${RULE}\n\n${text}\n`;
}

/** `laterEntries` are built apart from this bundle, and shipped with it. */
export function notices(...laterEntries: string[]): Plugin {
  return {
    name: 'notices',
    config: () => ({ build: { license } }),
    generateBundle: {
      order: 'post',
      async handler(_, bundle) {
        const later = await Promise.all(laterEntries.map(licencesOfEntry));
        const sections = new Set([licencesIn(Object.values(bundle)), ...later].flat().map(sectionOf));
        delete bundle[license.fileName];
        // With the byte order mark, a browser reads it as UTF-8 from any server.
        const heading = '\uFEFFflitscope includes these libraries, fonts and data, each under its own terms.\n';
        this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source: [heading, ...[...sections].sort()].join('\n') });
      },
    },
  };
}
