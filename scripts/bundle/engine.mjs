// Node compiles an ES module whole, at every start. A script can come from V8's code cache instead, so the engine
// and its hosts are one script, and the entries are small ES modules that start a part of it.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../project.mjs';
import { externalsOnFirstUse, librariesOnFirstUse, moduleAddresses, nodesOnFirstUse } from './plugins.mjs';

/** @typedef {{ path: string, text: string }} BuiltFile */

const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const PACKAGES = ['electron', ...Object.keys(dependencies)];

export const DESCRIPTIONS = 'engine/nodes/descriptions.ts';
/** No Arrow object leaves it, so it has a copy of that library, which starts much sooner than the installed one. */
export const PAGES = 'engine/table/page.ts';

/** Large, seldom needed, and sharing no state with the engine. Each is a script of its own, which a start need not read. */
export const LIBRARIES = [
  '@e965/xlsx',
  '@e965/xlsx/dist/cpexcel',
  'acorn',
  PAGES,
  'engine/views/drawing/echarts.ts',
  'iconv-lite',
  'ml-matrix',
  'mysql2',
  'pg',
  'protobufjs',
];

/** @satisfies {import('esbuild').BuildOptions} */
const SHARED = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // Only ES modules can be cut down to what is used; lucide's other form holds every icon.
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  write: false,
};

/**
 * One other character makes the whole script slow to decode, and twice as large in memory. esbuild leaves those of
 * patterns, where an escape means the same, and of raw text, where it does not.
 * @param {string} script
 * @returns {string}
 */
function inAscii(script) {
  if (/\.raw`[^`]*[\x80-\uffff]/.test(script)) return script;
  return script.replace(/[\x80-\uffff]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/**
 * @param {string} out
 * @param {string} name
 * @param {string} contents adds the script's starting points to `modules`
 * @param {import('esbuild').BuildOptions} [options]
 * @returns {Promise<BuiltFile[]>} the script, then any source map
 */
async function buildScript(out, name, contents, { plugins = [], external = PACKAGES, sourcemap } = {}) {
  const { outputFiles } = await build({
    ...SHARED,
    stdin: { contents, resolveDir: root },
    outdir: out,
    entryNames: `${name}.[hash]`,
    outExtension: { '.js': '.cjs' },
    plugins: [...plugins, externalsOnFirstUse(external)],
    define: { 'import.meta.url': 'scriptUrl' },
    // Gives the function both as a script and, for --debug, as a CommonJS module.
    banner: {
      js: `'use strict'; (this === globalThis ? {} : module).exports = (function ({ modules, load, require, importModule, scriptUrl }) {`,
    },
    footer: { js: '});' },
    // Names stay, for errors and profiles.
    minifyWhitespace: true,
    lineLimit: 200,
    sourcemap,
    sourcesContent: false,
  });
  const [script, ...maps] = outputFiles.toSorted((a, b) => a.path.length - b.path.length);
  return [{ path: script.path, text: inAscii(script.text) }, ...maps];
}

/**
 * @param {string} out
 * @param {Record<string, string>} scripts the names of their files
 * @returns {Promise<BuiltFile[]>}
 */
async function buildEntries(out, scripts) {
  const [loader, sqliteThread, preload, library] = await Promise.all([
    build({
      ...SHARED,
      entryPoints: ['cli/start/modules.ts'],
      outfile: join(out, 'modules.js'),
      plugins: [externalsOnFirstUse([])],
      define: { SCRIPTS: JSON.stringify(scripts) },
      // Importing one of Node's modules also loads all that it would otherwise put off, such as the streams of `fs`.
      banner: { js: `const require = process.getBuiltinModule;` },
    }),
    build({ ...SHARED, entryPoints: ['engine/databases/sqlite/sqlite-thread.mjs'], outdir: out, external: PACKAGES }),
    build({
      ...SHARED,
      entryPoints: ['electron/preload.ts'],
      outfile: join(out, 'electron/preload.cjs'),
      format: 'cjs',
      external: PACKAGES,
    }),
    build({ ...SHARED, entryPoints: ['engine/index.ts'], outdir: out, bundle: false, metafile: true }),
  ]);
  const [{ exports }] = Object.values(library.metafile.outputs);
  const load = `import { load } from './modules.js';`;
  const entries = {
    'cli.js': `#!/usr/bin/env node\n${load}\nawait load('cli/main.ts');`,
    'index.js': `${load}\nexport const { ${exports.join(', ')} } = load('engine/index.ts');`,
    'worker.js': `${load}\nexport default load('engine/node/worker.ts').default;`,
    'electron/main.js': `import { load } from '../modules.js';\nload('electron/main.ts');`,
  };
  return [
    ...[loader, sqliteThread, preload].flatMap(({ outputFiles }) => outputFiles),
    ...Object.entries(entries).map(([name, text]) => ({ path: join(out, name), text: `${text}\n` })),
  ];
}

/**
 * @param {string} out
 * @returns {Promise<BuiltFile[]>}
 */
function buildEngine(out) {
  const { jobModules, plugin } = moduleAddresses();
  const starts = [
    ...['engine/index.ts', 'engine/node/worker.ts', 'electron/main.ts'].map((path) => [path, 'require']),
    ...['cli/main.ts', DESCRIPTIONS, ...jobModules].map((path) => [path, 'import']),
  ];
  const contents = starts.map(([path, how]) => `modules['${path}'] = () => ${how}('./${path}');`).join('\n');
  const plugins = [nodesOnFirstUse, librariesOnFirstUse(LIBRARIES), plugin];
  return buildScript(out, 'engine', contents, { plugins, sourcemap: true });
}

/**
 * @param {string} out
 * @param {string} library
 * @returns {Promise<BuiltFile[]>}
 */
function buildLibrary(out, library) {
  const from = library.endsWith('.ts') ? `./${library}` : library;
  const contents = `import * as library from '${from}'; modules['${library}'] = () => library;`;
  return buildScript(out, basename(library, '.ts'), contents, library === PAGES ? { external: [] } : {});
}

/**
 * @param {string} out the folder that the files are for
 * @returns {Promise<BuiltFile[]>}
 */
export async function bundleEngine(out) {
  const built = await Promise.all([buildEngine(out), ...LIBRARIES.map((library) => buildLibrary(out, library))]);
  const scripts = Object.fromEntries(['engine', ...LIBRARIES].map((name, i) => [name, basename(built[i][0].path)]));
  return [...built.flat(), ...(await buildEntries(out, scripts))];
}
