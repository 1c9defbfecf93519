import { readFile, stat, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { quoted, UserError } from '../errors.ts';
import { fileError, replaceFile } from '../storage/atomic-file.ts';
import { nextTurn } from '../storage/next-turn.ts';
import type { WorkflowDocument } from './document.ts';
import { formatWorkflow, parseInSteps } from './format.ts';

export const WORKFLOW_EXTENSION = '.millrace';
const MAX_FILE_MEGABYTES = 200;

/** Editors on Windows may have saved the file again with a byte-order mark, or as UTF-16. */
function decode(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new UserError(
      'is not a Millrace workflow, or is not UTF-8 text. Choose a .millrace file that is saved as UTF-8.',
      { cause },
    );
  }
}

/** `path` must be absolute. */
export async function readWorkflow(path: string): Promise<WorkflowDocument> {
  try {
    if ((await stat(path)).size > MAX_FILE_MEGABYTES * 1e6) {
      throw new UserError(
        `is larger than the ${MAX_FILE_MEGABYTES} MB that a workflow may have. Choose a .millrace file.`,
      );
    }
    const steps = parseInSteps(decode(await readFile(path)), dirname(path));
    let step = steps.next();
    for (; !step.done; step = steps.next()) await nextTurn();
    return step.value;
  } catch (error) {
    if (error instanceof UserError) throw new UserError(`${quoted(basename(path))} ${error.message}`, { cause: error });
    throw fileError(error, 'read', path);
  }
}

export async function writeWorkflow(path: string, document: WorkflowDocument): Promise<void> {
  const text = formatWorkflow(document, dirname(path));
  await replaceFile(path, (temporary) => writeFile(temporary, text));
}
