// Node compiles an ES module whole, at every start. A script can come from V8's code cache instead, so the engine
// and its hosts are one script, and the entries are small ES modules that start a part of it.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from '../project.mjs';
import { externalsOnFirstUse, moduleAddresses, nodesOnFirstUse } from './plugins.mjs';

/** @typedef {{ path: string, text: string }} BuiltFile */

const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const PACKAGES = ['electron', ...Object.keys(dependencies)];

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
 * @returns {Promise<BuiltFile[]>} the script, then its source map
 */
async function buildScript(out) {
  const { jobModules, plugin } = moduleAddresses();
  const starts = [
    ...['engine/index.ts', 'engine/node/worker.ts', 'electron/main.ts'].map((path) => [path, 'require']),
    ...['cli/main.ts', ...jobModules].map((path) => [path, 'import']),
  ];
  const { outputFiles } = await build({
    ...SHARED,
    stdin: {
      contents: starts.map(([path, how]) => `modules['millrace:${path}'] = () => ${how}('./${path}');`).join('\n'),
      resolveDir: root,
    },
    outdir: out,
    entryNames: 'engine-[hash]',
    outExtension: { '.js': '.cjs' },
    plugins: [nodesOnFirstUse, externalsOnFirstUse(PACKAGES), plugin],
    define: { 'import.meta.url': 'scriptUrl' },
    // Gives the function both as a script and, for --debug, as a CommonJS module.
    banner: {
      js: `'use strict'; (this === globalThis ? {} : module).exports = (function ({ modules, require, importModule, scriptUrl }) {`,
    },
    footer: { js: '});' },
    // Names stay, for errors and profiles.
    minifyWhitespace: true,
    lineLimit: 200,
    sourcemap: true,
    sourcesContent: false,
  });
  const [script, map] = outputFiles.toSorted((a, b) => a.path.length - b.path.length);
  return [{ path: script.path, text: inAscii(script.text) }, map];
}

/**
 * @param {string} out
 * @param {string} script its file's name
 * @returns {Promise<BuiltFile[]>}
 */
async function buildEntries(out, script) {
  const [loader, sqliteThread, preload, library] = await Promise.all([
    build({
      ...SHARED,
      entryPoints: ['cli/start/modules.ts'],
      outfile: join(out, 'modules.js'),
      plugins: [externalsOnFirstUse([])],
      define: { SCRIPT_NAME: JSON.stringify(script) },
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
 * @param {string} out the folder that the files are for
 * @returns {Promise<BuiltFile[]>}
 */
export async function bundleEngine(out) {
  const files = await buildScript(out);
  return [...files, ...(await buildEntries(out, basename(files[0].path)))];
}
