import { isAscii } from 'node:buffer';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { userFolder } from '../../engine/storage/folders.ts';

/* V8 refuses a cache of another version or other flags, but tells scripts apart only by their length. So a cache ends
   with the script's name, which holds a hash of it, and one that is cut short does not. */

function readCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return bytes.subarray(-stamp.length).equals(stamp) ? bytes.subarray(0, -stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, stamp: Buffer, script: Script): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const temporary = `${path}.${process.pid}`;
    writeFileSync(temporary, Buffer.concat([script.createCachedData(), stamp]));
    renameSync(temporary, path);
  } catch {
    // Without it, the next start is only slower.
  }
}

/**
 * Compiles from the cache that the build left beside the script. Another Node, or Electron, makes its own among the
 * user's files as it exits, by when the functions that it uses are compiled.
 */
export function compileCached(filename: string): Script {
  const bytes = readFileSync(filename);
  const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const runtime = `${process.versions.v8}-${process.arch}`;
  const stamp = Buffer.from(`${basename(filename)} ${runtime}`);
  const name = basename(filename).replace(/\..*/, '.cache');
  const own = join(userFolder('cache'), 'code', runtime, name);
  const cachedData = readCache(own, stamp) ?? readCache(join(dirname(filename), name), stamp);
  const script = new Script(source, { filename, cachedData });
  if ((!cachedData || script.cachedDataRejected) && process.getBuiltinModule('node:worker_threads').isMainThread)
    process.once('exit', () => writeCache(own, stamp, script));
  return script;
}
