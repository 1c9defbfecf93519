import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { compileCached } from './code-cache.ts';

/* Starts the one script that the build makes of the engine and its hosts. Every entry of a thread shares this module. */

declare const SCRIPT_NAME: string;

interface ScriptHost {
  /** The script adds, under its address, a function that runs each module that can be asked for from outside. */
  modules: Record<string, (() => unknown) | undefined>;
  require: NodeJS.Require;
  importModule(address: string): Promise<unknown>;
  scriptUrl: string;
}

const scriptUrl = new URL(SCRIPT_NAME, import.meta.url).href;
const host: ScriptHost = {
  modules: Object.create(null),
  require: createRequire(scriptUrl),
  importModule: async (address) => host.modules[address]?.() ?? import(address),
  scriptUrl,
};

// Node applies source maps only to what it has loaded itself.
if (process.argv.includes('--debug')) process.setSourceMapsEnabled(true);
const path = fileURLToPath(scriptUrl);
const start = process.sourceMapsEnabled ? host.require(path) : compileCached(path).runInThisContext();
(start as (host: ScriptHost) => void)(host);

/** The exports of a module, by its path in the project. */
export const load = (module: string): unknown => host.modules[`millrace:${module}`]!();
