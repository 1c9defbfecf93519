import { close, mkdirSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { userFolder } from './folders.ts';
import { Counted } from './scope.ts';

let folder: string | undefined;
let files = 0;

function createFolder(): string {
  // The system's temporary folder is often held in memory, which defeats spilling.
  try {
    const parent = join(userFolder('cache'), 'scratch');
    mkdirSync(parent, { recursive: true });
    return mkdtempSync(join(parent, `${process.pid}-`));
  } catch {
    return mkdtempSync(join(tmpdir(), 'millrace-'));
  }
}

/** This process's own folder for spilled and temporary data. It is removed at exit. */
export function scratchFolder(): string {
  if (!folder) {
    folder = createFolder();
    process.once('exit', removeScratchFolder);
  }
  return folder;
}

export function removeScratchFolder(): void {
  process.off('exit', removeScratchFolder);
  try {
    if (folder) rmSync(folder, { recursive: true, force: true });
  } catch {
    // Windows refuses while a file is still open; exiting must not fail for that.
  }
  folder = undefined;
}

function openIfPossible(path: string): number | undefined {
  try {
    return openSync(path, 'r');
  } catch {
    return undefined;
  }
}

/** A path for a temporary file, which is removed when the last table that reads it is. */
export class ScratchFile extends Counted {
  readonly path: string;

  constructor(extension: string) {
    super();
    this.path = join(scratchFolder(), `file-${++files}.${extension}`);
  }

  protected dispose(): void {
    // Freeing a large file's room takes long. While it is open that waits for the closing, which another thread does.
    const descriptor = openIfPossible(this.path);
    rmSync(this.path, { force: true, recursive: true });
    if (descriptor !== undefined) close(descriptor, () => undefined);
  }
}
