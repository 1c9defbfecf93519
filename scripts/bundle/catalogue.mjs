import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { DESCRIPTIONS } from './engine.mjs';

/**
 * Asks the built engine to describe its nodes, so that the editor need not load them all to list them.
 * @param {string} out the build's folder, which has no catalogue yet
 * @returns {Promise<void>}
 */
export async function writeCatalogue(out) {
  const home = mkdtempSync(join(tmpdir(), 'millrace-build-'));
  const script = `
    const { load } = await import(${JSON.stringify(pathToFileURL(join(out, 'modules.js')).href)});
    console.log(JSON.stringify((await load('${DESCRIPTIONS}')).allDescriptions()));`;
  try {
    const options = { env: { ...process.env, MILLRACE_HOME: home }, maxBuffer: Infinity };
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', script], options);
    writeFileSync(join(out, 'catalogue.json'), stdout);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
