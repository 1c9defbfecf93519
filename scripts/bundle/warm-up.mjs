import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { root } from '../project.mjs';
import { LIBRARIES, PAGES } from './engine.mjs';

/**
 * Runs the sales report and loads each library, and keeps the code caches that this leaves. A first start is then as
 * fast as any.
 * @param {string} out the build's folder
 * @returns {Promise<void>}
 */
export async function warmUp(out) {
  const home = mkdtempSync(join(tmpdir(), 'millrace-build-'));
  const loader = JSON.stringify(pathToFileURL(join(out, 'modules.js')).href);
  const useLibraries = `({ load }) => {
    ${JSON.stringify(LIBRARIES)}.forEach(load);
    load('acorn').parse('const { a } = row; if (a > 1) f({ b: a * 2, c: "d" });', { ecmaVersion: 'latest' });
    load('${PAGES}').encodePage({ keys: ['a'], columns: [[1], [0.5]] }, ['int', 'double']);
  }`;
  const commands = [
    [join(out, 'cli.js'), 'run', 'sales-report.millrace'],
    ['--eval', `import(${loader}).then(${useLibraries})`],
  ];
  try {
    for (const name of ['sales', 'sales-report.millrace'])
      cpSync(join(root, 'assets/examples', name), join(home, name), { recursive: true });
    const options = { cwd: home, env: { ...process.env, MILLRACE_HOME: home } };
    await Promise.all(commands.map((args) => promisify(execFile)(process.execPath, args, options)));
    const folder = join(home, 'cache', 'code');
    cpSync(join(folder, readdirSync(folder)[0]), out, { recursive: true });
  } catch (error) {
    // A package may be built for a machine whose DuckDB does not run on this one.
    console.error(`The build has no code caches, so its first start will be slower. ${error}`);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
