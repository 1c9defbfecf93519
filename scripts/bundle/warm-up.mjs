import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../project.mjs';

/**
 * Runs the sales report, and keeps the code cache that it leaves, so that a first start is as fast as any.
 * @param {string} out the build's folder
 * @returns {void}
 */
export function warmUp(out) {
  const home = mkdtempSync(join(tmpdir(), 'millrace-build-'));
  try {
    for (const name of ['sales', 'sales-report.millrace'])
      cpSync(join(root, 'assets/examples', name), join(home, name), { recursive: true });
    const { status, stderr } = spawnSync(process.execPath, [join(out, 'cli.js'), 'run', 'sales-report.millrace'], {
      cwd: home,
      env: { ...process.env, MILLRACE_HOME: home },
    });
    // A package may be built for a machine whose DuckDB does not run on this one.
    if (status !== 0) return console.error(`The build has no code cache, since the sales report failed:\n${stderr}`);
    const folder = join(home, 'cache', 'code');
    copyFileSync(join(folder, readdirSync(folder)[0]), join(out, 'engine.cache'));
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
