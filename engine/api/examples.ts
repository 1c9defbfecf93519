import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { quoted, UserError } from '../errors.ts';
import { fileError } from '../storage/atomic-file.ts';
import { assetPath, userFolder } from '../storage/folders.ts';
import { WORKFLOW_EXTENSION } from '../workflow/file.ts';
import type { Example } from './protocol.ts';

const FIRST_EXAMPLE = 'sales-report';

export async function listExamples(): Promise<Example[]> {
  const files = (await readdir(assetPath('examples'))).filter((name) => name.endsWith(WORKFLOW_EXTENSION));
  const examples = files.map(async (file) => {
    const id = basename(file, WORKFLOW_EXTENSION);
    // Reading it as a workflow would load the modules of all its nodes.
    const { description = '' } = JSON.parse(await readFile(assetPath('examples', file), 'utf8')) as Partial<Example>;
    return { id, name: id[0].toUpperCase() + id.slice(1).replaceAll('-', ' '), description };
  });
  return (await Promise.all(examples)).sort((a, b) => Number(b.id === FIRST_EXAMPLE) - Number(a.id === FIRST_EXAMPLE));
}

/** By reading and writing, since `cp` cannot copy out of the desktop app's archive. */
async function copyWhatIsMissing(from: string, to: string): Promise<void> {
  await mkdir(to, { recursive: true });
  for (const entry of await readdir(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) await copyWhatIsMissing(source, target);
    else {
      await writeFile(target, await readFile(source), { flag: 'wx' }).catch((error: NodeJS.ErrnoException) =>
        error.code === 'EEXIST' ? undefined : Promise.reject(error),
      );
    }
  }
}

/** The path of the user's own copy, where the example can be changed and can write its output. */
export async function examplePath(id: string): Promise<string> {
  if (!(await listExamples()).some((example) => example.id === id))
    throw new UserError(`There is no example named ${quoted(id)}.`);
  const folder = join(userFolder('data'), 'examples');
  await copyWhatIsMissing(assetPath('examples'), folder).catch((error: unknown) =>
    Promise.reject(fileError(error, 'write', folder)),
  );
  return join(folder, id + WORKFLOW_EXTENSION);
}
