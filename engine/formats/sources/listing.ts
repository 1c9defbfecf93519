import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { counted, quoted, UserError } from '../../errors.ts';
import { wildcardToRegex } from '../../settings/selection.ts';
import { fileError } from '../../storage/atomic-file.ts';

export const MAX_LISTED_ENTRIES = 1_000_000;

export interface Listed {
  readonly path: string;
  /** From the listed folder, with forward slashes. */
  readonly name: string;
  readonly isFolder: boolean;
}

// Made on first use, since that takes as long as reading a small file.
let collator: Intl.Collator | undefined;

/** `part 2` before `part 10`, and the same on every system. */
export const byName = (a: { name: string }, b: { name: string }): number =>
  (collator ??= new Intl.Collator('en', { numeric: true })).compare(a.name, b.name) || (a.name < b.name ? -1 : 1);

/** Hidden files, the lock files of Excel, and what macOS adds to archives. */
export const isClutter = (name: string): boolean => /(^|\/)(\.(?!\.?\/)|~\$|__MACOSX\/)/.test(name);

/** A test of a file's own name against wildcards that `;` separates. Capitals do not count, and no pattern matches all. */
export function wildcardMatcher(patterns: string): (name: string) => boolean {
  const sources = patterns
    .split(';')
    .map((pattern) => wildcardToRegex(pattern.trim()))
    .filter(Boolean);
  const expression = new RegExp(`^(?:${sources.join('|') || '.*'})$`, 'isu');
  return (name) => expression.test(name.slice(name.lastIndexOf('/') + 1));
}

/** Links to folders are not followed, since they can form a loop. */
export async function listFolder(folder: string, { subfolders = false, hidden = false } = {}): Promise<Listed[]> {
  const listed: Listed[] = [];
  const pending = [{ path: folder, prefix: '' }];
  for (const { path: parent, prefix } of pending) {
    const entries = await readdir(parent, { withFileTypes: true }).catch((error: unknown) =>
      Promise.reject(fileError(error, 'read', parent)),
    );
    for (const entry of entries.filter(({ name }) => hidden || !isClutter(name))) {
      const [path, name] = [join(parent, entry.name), prefix + entry.name];
      const kind = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : entry;
      if (kind?.isFile() || kind?.isDirectory()) listed.push({ path, name, isFolder: kind.isDirectory() });
      if (subfolders && entry.isDirectory()) pending.push({ path, prefix: `${name}/` });
    }
    if (listed.length > MAX_LISTED_ENTRIES) {
      throw new UserError(
        `${quoted(folder)} holds more than ${counted(MAX_LISTED_ENTRIES, 'file')}. Choose a smaller folder.`,
      );
    }
  }
  return listed.sort(byName);
}
