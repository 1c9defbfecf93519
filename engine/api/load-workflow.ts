import { createHash } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isArchive, isKnimeWorkflow, withKnimeFiles, type KnimeFiles } from '../knime/workflow/files.ts';
import type { ImportReport } from '../knime/workflow/report.ts';
import { userFolder } from '../storage/folders.ts';
import type { WorkflowDocument } from '../workflow/document.ts';
import { readWorkflow } from '../workflow/file.ts';

/** Among the user's data, and another one whenever the original has changed, so that no copy in use is replaced. */
async function folderForCopies(files: KnimeFiles, workflow: string): Promise<string> {
  const original = await stat(files.path);
  const times = original.isDirectory()
    ? await Promise.all(files.names.map(async (name) => [name, (await stat(join(files.path, '..', name))).mtimeMs]))
    : [original.size, original.mtimeMs];
  const stamp = createHash('sha256')
    .update(JSON.stringify([files.path, workflow, times]))
    .digest('hex')
    .slice(0, 10);
  return join(userFolder('data'), 'imported', `${basename(files.path).slice(0, 60)}-${stamp}`);
}

async function readOwnWorkflow(path: string): Promise<WorkflowDocument> {
  const document = await readWorkflow(path);
  // The importer provides this syntax as it loads, and a workflow that was saved after its import does not load it.
  if (document.nodes.some(({ settings }) => settings.syntax === 'dollar')) await import('../knime/nodes/rules.ts');
  return document;
}

/** Reads a workflow of ours, or imports one of KNIME's, which then comes with a report and the folder of its `copies`. `path` must be absolute. */
export async function loadWorkflow(
  path: string,
  { workflow }: { workflow?: string } = {},
): Promise<{ document: WorkflowDocument; report?: ImportReport; copies?: string }> {
  if (!(await isKnimeWorkflow(path))) return { document: await readOwnWorkflow(path) };
  const { importKnimeWorkflow } = await import('../knime/workflow/import.ts');
  let copies: string | undefined;
  const imported = await importKnimeWorkflow(path, {
    workflow,
    copies: async (files, folder) => (copies = await folderForCopies(files, folder)),
  });
  return { ...imported, copies };
}

/** The workflows in one of KNIME's archives, by their folders. Any other file has none. */
export async function workflowsIn(path: string): Promise<string[]> {
  if (!isArchive(path) || (await stat(path).catch(() => undefined))?.isDirectory()) return [];
  const { workflowFolders } = await import('../knime/workflow/read.ts');
  return withKnimeFiles(path, (files) => Promise.resolve(workflowFolders(files)));
}
