import { basename, resolve } from 'node:path';
import { quoted, UserError } from '../errors.ts';
import { nextTurn } from '../storage/next-turn.ts';
import type { Table } from '../table/table.ts';
import { ResultCache } from '../workflow/cache/result-cache.ts';
import type { WorkflowDocument } from '../workflow/document.ts';
import { WORKFLOW_EXTENSION } from '../workflow/file.ts';
import { flatten } from '../workflow/groups/flatten.ts';
import { ImportedWorkflow } from './imported-workflow.ts';
import { loadWorkflow, workflowsIn } from './load-workflow.ts';
import { OpenWorkflow } from './open-workflow.ts';
import type { WorkflowPatch } from './protocol.ts';
import { noteRecentFile } from './recent-files.ts';
import { UserProfile } from './user-profile.ts';
import { TableViewer } from './table-viewer.ts';

const SOURCE_CHECK_MILLISECONDS = 1500;

/** The workflows that are open in one engine. */
export class Workspace {
  readonly cache = new ResultCache();
  readonly profile = new UserProfile(this.cache);
  readonly listeners = new Set<(patch: WorkflowPatch) => void>();
  /** Archives of several workflows that the host was started with. The editor asks which to open. */
  readonly undecided: string[] = [];
  readonly #open = new Map<string, OpenWorkflow>();
  readonly #viewers = new Map<number, TableViewer>();
  // Polled, because watching misses network drives and files that are replaced by a rename.
  readonly #sourceCheck = setTimeout(() => void this.#checkSources(), SOURCE_CHECK_MILLISECONDS).unref();

  get workflows(): OpenWorkflow[] {
    return [...this.#open.values()];
  }

  get(id: string): OpenWorkflow {
    const workflow = this.#open.get(id);
    if (!workflow) throw new UserError('That workflow is no longer open. Open it again.');
    return workflow;
  }

  viewer(pane = 0): TableViewer {
    const isExecuting = (): boolean => this.workflows.some(({ scheduler }) => scheduler.isExecuting);
    if (!this.#viewers.has(pane)) this.#viewers.set(pane, new TableViewer(isExecuting));
    return this.#viewers.get(pane)!;
  }

  add(document?: WorkflowDocument, path?: string, imported?: ImportedWorkflow): OpenWorkflow {
    const workflow = new OpenWorkflow((patch) => this.#publish(patch), this.cache, document, path, imported);
    this.#open.set(workflow.id, workflow);
    return workflow;
  }

  async create(): Promise<OpenWorkflow> {
    await this.profile.ready;
    return this.add();
  }

  /** A file that is already open is not read again. `inArchive` names one of several workflows in an archive. */
  async open(given: string, inArchive?: string): Promise<OpenWorkflow> {
    await this.profile.ready;
    const workflow = await this.#findOrLoad(resolve(given), inArchive);
    // Adding a large workflow and sending it to the editor are each as much as one turn should take.
    await nextTurn();
    return workflow;
  }

  async #findOrLoad(path: string, inArchive?: string): Promise<OpenWorkflow> {
    const known = this.#atPath(path)?.document;
    const { document, report, copies } = known
      ? { document: known }
      : await loadWorkflow(path, { workflow: inArchive });
    await noteRecentFile(report?.source ?? path);
    if (!report) return this.#atPath(path) ?? this.add(document, path);
    const isUnsavedTwin = ({ imported, info }: OpenWorkflow): boolean =>
      !info.path && imported?.report.source === report.source && imported.report.workflow === report.workflow;
    return this.workflows.find(isUnsavedTwin) ?? this.add(document, undefined, new ImportedWorkflow(report, copies!));
  }

  async openAtStart(path: string, inArchive?: string): Promise<void> {
    if (inArchive === undefined && (await workflowsIn(path)).length > 1) this.undecided.push(resolve(path));
    else await this.open(path, inArchive);
  }

  async save(id: string, given?: string): Promise<void> {
    const path = given && resolve(given.endsWith(WORKFLOW_EXTENSION) ? given : given + WORKFLOW_EXTENSION);
    if (path && (this.#atPath(path)?.id ?? id) !== id) {
      throw new UserError(
        `${quoted(basename(path))} is open as another workflow. Close that one first, or choose another name.`,
      );
    }
    const workflow = this.get(id);
    const { document } = workflow;
    await workflow.save(path);
    await this.profile.noteSaved(workflow.info.path!, flatten(document));
  }

  async close(id: string): Promise<void> {
    const workflow = this.get(id);
    this.#open.delete(id);
    this.#dropUnusedCopies();
    await workflow.close();
  }

  async closeAll(): Promise<void> {
    clearTimeout(this.#sourceCheck);
    await Promise.all(this.workflows.map(({ id }) => this.close(id)));
    await this.cache.close();
  }

  async #checkSources(): Promise<void> {
    for (const workflow of this.workflows) await workflow.checkSources();
    this.#sourceCheck.refresh();
  }

  #atPath(path: string): OpenWorkflow | undefined {
    return this.workflows.find(({ info }) => info.path === path);
  }

  #publish(patch: WorkflowPatch): void {
    if (!this.#open.has(patch.workflow)) return;
    this.#dropUnusedCopies();
    for (const listener of this.listeners) listener(patch);
  }

  #dropUnusedCopies(): void {
    const isInUse = (table: Table): boolean =>
      this.workflows.some(
        ({ scheduler, highlighter }) =>
          highlighter.owns(table) || [...scheduler.table.runs.values()].some(({ outputs }) => outputs?.includes(table)),
      );
    for (const viewer of this.#viewers.values()) viewer.keepOnly(isInUse);
  }
}
