// What lets the engine, which is written as ES modules, be one script whose modules run on first use.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join, relative, sep } from 'node:path';
import { root } from '../project.mjs';

/** @typedef {import('esbuild').Plugin} Plugin */

const REGISTRY_LINE = /^export \{(.+)\} from ('.+');$/;
const JOB_ADDRESS = /\b(module(?::| =)) import\.meta\.url/g;
const COMPUTED_IMPORT = 'import(/* @vite-ignore */ ';
/** Users hand its objects to ours, so it must be the copy that their `import` gives. */
const IMPORTED_PACKAGE = 'apache-arrow';
/** Imported one after another, since the whole package at once holds up the event loop. */
const ITS_PARTS = ['type', 'fb/schema', 'fb/message', 'vector', 'factories', 'table', 'ipc/reader'];

/**
 * Turns each export of the list of nodes into a getter that loads the node's module.
 * @type {Plugin}
 */
export const nodesOnFirstUse = {
  name: 'nodes-on-first-use',
  setup(build) {
    const resolveDir = join(root, 'engine/nodes');
    build.onResolve({ filter: /\/built-in\.ts$/ }, () => ({ path: 'built-in.ts', namespace: 'nodes' }));
    build.onLoad({ filter: /./, namespace: 'nodes' }, ({ path }) => {
      const lines = readFileSync(join(resolveDir, path), 'utf8').split(/\r?\n/);
      const getters = lines.flatMap((line) => {
        if (!line || line.startsWith('//')) return [];
        const [, names, file] = REGISTRY_LINE.exec(line) ?? [];
        if (!names) throw new Error(`Write this as one line of the form export { name } from './file.ts'; ${line}`);
        return names.split(',').map((name) => {
          const [own, exported = own] = name.trim().split(' as ');
          return `get ${exported}() { return require(${file}).${own}; }`;
        });
      });
      // Sorted, as the names of a module are.
      return { contents: `module.exports = { ${getters.sort().join(',\n')} };`, resolveDir };
    });
  },
};

/**
 * Takes Node's own modules and the installed packages from `require`, when the first module that needs one runs.
 * @param {string[]} packages
 * @returns {Plugin}
 */
export function externalsOnFirstUse(packages) {
  return {
    name: 'externals-on-first-use',
    setup(build) {
      build.onResolve({ filter: /^[^.]/ }, ({ path, kind }) => {
        if (!isBuiltin(path) && !packages.includes(path)) return undefined;
        return kind === 'require-call' ? { path, external: true } : { path, namespace: 'external' };
      });
      build.onLoad({ filter: /./, namespace: 'external' }, async ({ path }) => {
        if (path !== IMPORTED_PACKAGE) return { contents: `module.exports = require('${path}');` };
        const names = Object.keys(await import(path));
        const parts = ITS_PARTS.map((part) => `await importModule('${path}/${part}');`).join('\n');
        return { contents: `${parts}\nexport const { ${names.join(', ')} } = await importModule('${path}');` };
      });
    },
  };
}

/**
 * Leaves these out of the script, and asks `load` for one when a module needs it.
 * @param {string[]} libraries packages, and modules by their path in the project
 * @returns {Plugin}
 */
export function librariesOnFirstUse(libraries) {
  return {
    name: 'libraries-on-first-use',
    setup(build) {
      const filter = new RegExp(`(^|/)(${libraries.map((name) => basename(name)).join('|')})$`);
      build.onResolve({ filter }, ({ path, resolveDir }) => {
        const name = path.startsWith('.') ? relative(root, join(resolveDir, path)).replaceAll(sep, '/') : path;
        return libraries.includes(name) ? { path: name, namespace: 'library' } : undefined;
      });
      build.onLoad({ filter: /./, namespace: 'library' }, ({ path }) => ({
        contents: `module.exports = load('${path}');`,
      }));
    },
  };
}

/**
 * A job's address names its module within the script, and `importModule` finds those as well as any file.
 * @returns {{ jobModules: string[], plugin: Plugin }}
 */
export function moduleAddresses() {
  /** @type {Map<string, string>} */
  const rewritten = new Map();
  const jobModules = [];
  for (const name of readdirSync(join(root, 'engine'), { recursive: true, encoding: 'utf8' }).sort()) {
    if (!/(?<!\.test|testing|jobs.examples)\.ts$/.test(name)) continue;
    const module = `engine/${name.replaceAll(sep, '/')}`;
    const source = readFileSync(join(root, module), 'utf8');
    const addressed = source.replace(JOB_ADDRESS, `$1 'millrace:${module}'`);
    if (addressed !== source) jobModules.push(module);
    const contents = addressed.replaceAll(COMPUTED_IMPORT, 'importModule(');
    if (contents !== source) rewritten.set(join(root, module), contents);
  }
  const filter = new RegExp(`^(${[...rewritten.keys()].map((path) => path.replace(/[^\w/]/g, '.')).join('|')})$`);
  /** @type {Plugin['setup']} */
  const setup = (build) => build.onLoad({ filter }, ({ path }) => ({ contents: rewritten.get(path), loader: 'ts' }));
  return { jobModules, plugin: { name: 'module-addresses', setup } };
}
