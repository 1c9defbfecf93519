import type { RecentFile, Session, WorkflowSnapshot } from '../../engine/api/protocol.ts';
import { quoted } from '../../engine/errors.ts';
import { settleDraft } from '../dialogs/drafts.ts';
import { chooseFile } from '../files/chooseFile.ts';
import { splitPath } from '../files/paths.ts';
import { ARCHIVE_EXTENSIONS, chooseInArchive, FOLDER_MARK, showNewReport } from '../importing/opening.ts';
import { engine, fetchSession } from '../store/engine.ts';
import { useSession } from '../store/session.ts';
import { useView } from '../store/view.ts';
import { forgetWorkflow, getWorkflow, mirrorWorkflow, useWorkflows } from '../store/workflows.ts';
import { confirm } from '../ui/confirm.tsx';
import { showError, whileWaiting } from '../ui/toasts.tsx';

const EXTENSION = 'millrace';
export const WORKFLOW_EXTENSIONS = [EXTENSION, ...ARCHIVE_EXTENSIONS];

/** The engine keeps the workflows over a reload, and the page which of them was on screen. */
const ACTIVE_KEY = 'millrace.active';
useView.subscribe(
  ({ active }, before) => active && active !== before.active && sessionStorage.setItem(ACTIVE_KEY, active),
);

export function showSession({ catalogue, functions, workflows, undecided }: Session): void {
  const shown = workflows.find(({ info }) => info.id === sessionStorage.getItem(ACTIVE_KEY)) ?? workflows.at(-1);
  useView.setState({ active: shown?.info.id });
  for (const id of useWorkflows.getState().workflows.keys())
    if (!workflows.some(({ info }) => info.id === id)) forgetWorkflow(id);
  useSession.setState({
    connection: 'open',
    catalogue: new Map(catalogue.map((description) => [description.type, description])),
    functions,
  });
  if (shown) showNewReport(shown.info);
  void openInTurn(undecided);
}

export const restoreSession = (): Promise<void> => fetchSession().then(showSession);

async function openInTurn(paths: readonly string[]): Promise<void> {
  for (const path of paths) await openPath(path).catch(showError);
}

/** Answers false when the user backs out. */
export async function saveWorkflow(workflow: string, { askForPath = false } = {}): Promise<boolean> {
  if (!(await settleDraft())) return false;
  const info = getWorkflow(workflow)?.info;
  if (!info) return false;
  let path: string | undefined;
  if (askForPath || !info.path) {
    const start = info.path ?? info.imported?.suggestedPath ?? `${info.name}.${EXTENSION}`;
    const chosen = await chooseFile({ mode: 'write', title: 'Save workflow', extensions: [EXTENSION], start });
    if (chosen === null) return false;
    path = chosen;
  }
  await engine.saveWorkflow({ workflow, path });
  return true;
}

async function mayClose(workflow: string): Promise<boolean> {
  if (!(await settleDraft())) return false;
  const info = getWorkflow(workflow)?.info;
  if (!info?.dirty) return true;
  useView.setState({ active: workflow });
  const answer = await confirm({
    title: `Save changes to ${quoted(info.name)}?`,
    message:
      info.imported && !info.path
        ? 'It was imported, and has no file of its own yet. The original stays as it is.'
        : 'Your changes will be lost if you don’t save them.',
    choices: [
      { value: 'discard', label: 'Don’t save', variant: 'danger' },
      { value: 'cancel', label: 'Cancel' },
      { value: 'save', label: 'Save', variant: 'primary' },
    ],
  });
  return answer === 'save' ? saveWorkflow(workflow) : answer === 'discard';
}

export async function closeWorkflow(workflow: string): Promise<void> {
  if (!(await mayClose(workflow))) return;
  if (useView.getState().active === workflow) {
    const ids = [...useWorkflows.getState().workflows.keys()];
    const position = ids.indexOf(workflow);
    useView.setState({ active: ids[position + 1] ?? ids[position - 1] });
  }
  forgetWorkflow(workflow);
  await engine.closeWorkflow({ workflow });
}

export async function showWorkflow(workflow: string): Promise<void> {
  if (useView.getState().active !== workflow && (await settleDraft())) useView.setState({ active: workflow });
}

/** Opens a new tab, or shows the one that has the file already. */
async function switchTo(load: () => Promise<WorkflowSnapshot>): Promise<void> {
  if (!(await settleDraft())) return;
  const snapshot = await load();
  mirrorWorkflow(snapshot);
  useView.setState({ active: snapshot.info.id });
  showNewReport(snapshot.info);
}

export const newWorkflow = (): Promise<void> => switchTo(() => engine.newWorkflow({}));

export const openExample = (example: string): Promise<void> => switchTo(() => engine.openExample({ example }));

export async function openPath(path: string): Promise<void> {
  const inArchive = await chooseInArchive(path);
  if (inArchive === null) return;
  const text = `Opening ${quoted(splitPath(path, '\\').name)}…`;
  await switchTo(() => whileWaiting(text, engine.openWorkflow({ path, inArchive })));
}

/** One that seemed gone is tried too, since its drive may be back. */
export function openRecent({ path, name, folder, isGone }: RecentFile): void {
  const gone = `${quoted(name)} is no longer in ${folder}. If it was moved, find it with Open.`;
  openPath(path).catch((error: unknown) => showError(isGone ? new Error(gone) : error));
}

export async function chooseAndOpen(start: string | undefined): Promise<void> {
  const extensions = [...WORKFLOW_EXTENSIONS, 'knime'];
  const path = await chooseFile({ mode: 'read', title: 'Open workflow', extensions, folderWith: FOLDER_MARK, start });
  if (path !== null) await openPath(path);
}
