// npm run build -- [--out dist/private/NAME] [--no-types] [--only engine|renderer]
//
//   engine.HASH.cjs, and others like it             the engine and its hosts as one script, and the large libraries
//   *.cache                                         V8's code cache of each script
//   catalogue.json                                  the descriptions of the built-in nodes
//   index.js, cli.js, worker.js, electron/main.js   each starts its part of the engine's script, through modules.js
//   electron/preload.cjs                            a sandboxed preload must be one CommonJS file
//   renderer/                                       the editor
//   types/                                          the library's declarations, unless --no-types
//
// --out gives people who work side by side in one checkout a build of their own. The full build leaves
// dist/private alone and the package omits it. With MILLRACE_DIST=dist/private/NAME in the environment, this
// script, `npm start` and the tests use that folder, and Playwright keeps its results in test-results/NAME.
// --only rebuilds one half and keeps the other.
import { chmodSync, mkdirSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { BUILD_STAMP, dist, installIfNeeded, root, runScript } from './project.mjs';

const { values: options } = parseArgs({
  options: { out: { type: 'string', default: dist }, only: { type: 'string' }, 'no-types': { type: 'boolean' } },
});
const out = resolve(root, options.out);
const started = new Date();

/** @returns {Promise<void>} */
async function buildEngineAndHosts() {
  const { bundleEngine } = await import('./bundle/engine.mjs');
  const { writeCatalogue } = await import('./bundle/catalogue.mjs');
  const { warmUp } = await import('./bundle/warm-up.mjs');
  const files = await bundleEngine(out);
  // Only now, so that a build that fails leaves the last one working.
  for (const name of readdirSync(out).filter((name) => /\.(c?js|map|cache|json)$/.test(name))) rmSync(join(out, name));
  mkdirSync(join(out, 'electron'), { recursive: true });
  for (const { path, text } of files) writeFileSync(path, text);
  chmodSync(join(out, 'cli.js'), 0o755);
  await Promise.all([writeCatalogue(out), warmUp(out)]);
}

/** @returns {Promise<void>} */
async function buildRenderer() {
  const { build } = await import('vite');
  await build({ configFile: join(root, 'vite.config.ts'), logLevel: 'warn', build: { outDir: join(out, 'renderer') } });
}

/** @returns {void} */
function buildDeclarations() {
  rmSync(join(out, 'types'), { recursive: true, force: true });
  runScript('node_modules/typescript/bin/tsc', ['-p', 'tsconfig.types.json', '--outDir', join(out, 'types')]);
}

if (out !== join(root, 'dist') && dirname(out) !== join(root, 'dist', 'private')) {
  console.error('The build replaces what is in its folder, so --out must be dist or dist/private/NAME.');
  process.exit(2);
}
if (options.only && !['engine', 'renderer'].includes(options.only)) {
  console.error('--only takes "engine" or "renderer".');
  process.exit(2);
}

installIfNeeded();
mkdirSync(out, { recursive: true });
const stamp = join(out, BUILD_STAMP);
rmSync(stamp, { force: true });
const halves = await Promise.allSettled([
  options.only !== 'renderer' && buildEngineAndHosts(),
  options.only !== 'engine' && buildRenderer(),
]);
const failures = halves.filter((half) => half.status === 'rejected');
for (const { reason } of failures) console.error(reason.message);
if (failures.length > 0) process.exit(1);
if (!options['no-types'] && options.only !== 'renderer') buildDeclarations();
if (!options.only) {
  writeFileSync(stamp, '');
  utimesSync(stamp, started, started);
}
console.error(`Built in ${((Date.now() - started.getTime()) / 1000).toFixed(1)} s.`);
