import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileCached } from './code-cache.ts';

/* Runs the scripts that the build makes. Every entry of a thread shares this module, and so one engine. */

/** The files of the engine's script and of each library's. */
declare const SCRIPTS: Record<string, string>;

const JOB_SCHEME = 'millrace:';

/** A script adds a function that runs each module that can be asked for from outside it. */
const modules: Record<string, () => unknown> = {};

async function importModule(address: string): Promise<unknown> {
  if (address.startsWith(JOB_SCHEME)) return load(address.slice(JOB_SCHEME.length));
  const module: unknown = await import(address);
  // Running a large package is enough for one turn of the event loop.
  await new Promise((resolve) => setImmediate(resolve));
  return module;
}

function runScript(name: string): void {
  const scriptUrl = new URL(name, import.meta.url).href;
  const [path, require] = [fileURLToPath(scriptUrl), createRequire(scriptUrl)];
  // Node applies source maps only to what it has loaded itself.
  const start = process.sourceMapsEnabled ? require(path) : compileCached(path).runInThisContext();
  start({ modules, load, require, importModule, scriptUrl });
}

/** The exports of a library, or of a module by its path in the project. */
export function load(module: string): unknown {
  if (!modules[module]) runScript(SCRIPTS[module] ?? SCRIPTS.engine);
  return modules[module]();
}

if (process.argv.includes('--debug')) process.setSourceMapsEnabled(true);
