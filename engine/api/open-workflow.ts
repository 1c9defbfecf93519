import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../errors.ts';
import { findNode } from '../nodes/registry.ts';
import type { ResultCache } from '../workflow/cache/result-cache.ts';
import type { Command } from '../workflow/commands.ts';
import { EMPTY_WORKFLOW, type WorkflowDocument } from '../workflow/document.ts';
import { applyCommands } from '../workflow/edits.ts';
import { WORKFLOW_EXTENSION, writeWorkflow } from '../workflow/file.ts';
import { Graph } from '../workflow/graph.ts';
import { Highlighter } from '../workflow/highlighting/highlighter.ts';
import { History } from '../workflow/history.ts';
import { RowCounter } from '../workflow/row-counter.ts';
import { Scheduler } from '../workflow/scheduler.ts';
import { markOutdated } from '../workflow/stale-sources.ts';
import { statusOf } from '../workflow/statuses.ts';
import { Figures } from './figures.ts';
import { refuseChangeOf } from './files-folder.ts';
import type { ImportedWorkflow } from './imported-workflow.ts';
import { Previews } from './previews.ts';
import type { Answer, NodeStatus, WorkflowInfo, WorkflowPatch, WorkflowSnapshot } from './protocol.ts';
import { sentAsJson } from './wire.ts';

/** Status changes are gathered for this long, so that quick nodes do not flood the editor. */
const PATCH_MILLISECONDS = 25;
/** More than these are left for the next patch, unless an edit goes with them. */
const STATUSES_IN_A_PATCH = 150;

let opened = 0;

function documentPatch(before: WorkflowDocument, after: WorkflowDocument): Omit<WorkflowPatch, 'workflow'> {
  if (before === after) return {};
  const [old, graph] = [Graph.of(before), Graph.of(after)];
  const parts = Object.entries(after).filter(
    ([key, part]) => key !== 'nodes' && part !== before[key as keyof WorkflowDocument],
  );
  return {
    nodes: after.nodes.filter((node) => old.node(node.id) !== node),
    removedNodes: before.nodes.map(({ id }) => id).filter((id) => !graph.node(id)),
    document: Object.fromEntries(parts),
  };
}

/** A workflow in the editor: its history, its file and its results. Every change goes out as a patch. */
export class OpenWorkflow {
  readonly id = `w${++opened}`;
  readonly scheduler: Scheduler;
  readonly previews: Previews;
  readonly highlighter: Highlighter;
  readonly figures: Figures;
  readonly imported?: ImportedWorkflow;
  readonly #counter: RowCounter;
  readonly #history: History<WorkflowDocument>;
  readonly #publish: (patch: WorkflowPatch) => void;
  readonly #changedStatuses = new Set<string>();
  #dependentStatuses: Record<string, NodeStatus> = {};
  #saved?: WorkflowDocument;
  #published: WorkflowDocument;
  #path?: string;
  #timer?: NodeJS.Timeout;
  #saving: Promise<unknown> = Promise.resolve();

  constructor(
    publish: (patch: WorkflowPatch) => void,
    cache: ResultCache,
    document = EMPTY_WORKFLOW,
    path?: string,
    imported?: ImportedWorkflow,
  ) {
    this.scheduler = new Scheduler({ cache, onChange: (id) => this.#statusChanged(id) });
    this.previews = new Previews(this.scheduler.table);
    this.highlighter = new Highlighter(this.scheduler.table, () => this.#flush({ marks: this.highlighter.revision }));
    this.figures = new Figures(this.scheduler.table, this.highlighter);
    this.#counter = new RowCounter(this.scheduler, (id) => this.#queueStatus(id));
    this.#publish = publish;
    this.#history = new History(document);
    this.imported = imported;
    this.#published = document;
    this.#saved = imported ? undefined : document;
    this.#path = path;
    this.scheduler.update(document, this.folder);
    // An editor starts from the snapshot.
    this.#changedStatuses.clear();
  }

  get document(): WorkflowDocument {
    return this.#history.present;
  }

  get info(): WorkflowInfo {
    const { undoLabel, redoLabel } = this.#history;
    const name = this.#path ? basename(this.#path, WORKFLOW_EXTENSION) : (this.imported?.report.name ?? 'Untitled');
    const imported = this.imported && {
      source: this.imported.report.source,
      suggestedPath: this.imported.suggestedPath,
    };
    return {
      id: this.id,
      name,
      path: this.#path,
      dirty: this.document !== this.#saved,
      undoLabel,
      redoLabel,
      ...(imported && { imported }),
    };
  }

  get snapshot(): WorkflowSnapshot {
    return sentAsJson({
      info: this.info,
      document: this.document,
      statuses: this.#statuses(this.document.nodes.map(({ id }) => id)),
      marks: this.highlighter.revision,
      verifying: this.imported?.verifying,
    });
  }

  edit(commands: readonly Command[]): Answer<'edit'> {
    const { document, label, ...added } = applyCommands(this.document, commands, this.folder);
    this.#history.push(document, label);
    this.#follow();
    return added;
  }

  undo(): void {
    this.#history.undo();
    this.#follow();
  }

  redo(): void {
    this.#history.redo();
    this.#follow();
  }

  async save(path = this.#path): Promise<void> {
    if (!path) throw new UserError('This workflow has no file yet. Choose where to save it.');
    // One at a time, so that an earlier save cannot land on top of a later one.
    const saving = this.#saving.then(() => this.#write(path));
    this.#saving = saving.catch(() => undefined);
    await saving;
    this.#follow();
  }

  verify(): Promise<void> {
    const imported = this.requireImported();
    return imported.verify(() => this.#flush({ verifying: imported.verifying ?? null }));
  }

  requireImported(): ImportedWorkflow {
    if (!this.imported) throw new UserError('This workflow was not imported. Open the original to see its report.');
    return this.imported;
  }

  async checkSources(): Promise<void> {
    for (const { node } of await markOutdated(this.scheduler.table)) this.#queueStatus(node.id);
  }

  async close(): Promise<void> {
    this.scheduler.update(EMPTY_WORKFLOW);
    this.#counter.stop();
    this.previews.close();
    this.highlighter.clear();
    this.figures.dropOutdated();
    await Promise.all([this.scheduler.idle(), this.#saving, this.imported?.cancelVerify()]);
    clearTimeout(this.#timer);
  }

  get folder(): string {
    return this.#path ? dirname(this.#path) : process.cwd();
  }

  async #write(path: string): Promise<void> {
    const { document, imported } = this;
    if (imported && !this.#path) {
      const moved = await imported.saveWithFiles(path, document);
      const saved = moved(document);
      // Undo must not lead back to the copies among the user's data.
      this.#history.rewrite((state) => (state === document ? saved : moved(state)));
      [this.#saved, this.#path] = [saved, path];
      return;
    }
    if (imported) refuseChangeOf(imported.report.source, path);
    await writeWorkflow(path, document);
    [this.#saved, this.#path] = [document, path];
  }

  #follow(): void {
    const { table } = this.scheduler;
    const before = table.flow;
    this.scheduler.update(this.document, this.folder);
    // An end that comes or goes need not reset the nodes of its loop, whose statuses name it.
    for (const { id } of this.document.nodes) {
      const [old, now] = [before, table.flow].map(({ loops }) => String(loops.around(id).map(({ end }) => end)));
      if (old !== now) this.#changedStatuses.add(id);
    }
    const changes = documentPatch(this.#published, this.document);
    this.#published = this.document;
    this.#flush({ ...changes, info: this.info });
  }

  #statuses(ids: Iterable<string>): Record<string, NodeStatus> {
    const { table } = this.scheduler;
    const graph = Graph.of(table.document);
    return Object.fromEntries([...ids].filter((id) => graph.node(id)).map((id) => [id, statusOf(table, id)]));
  }

  /** The statuses of groups, and of the ends of loops, follow those of other nodes. */
  #changedDependentStatuses(): Record<string, NodeStatus> {
    const before = this.#dependentStatuses;
    const dependent = this.scheduler.table.document.nodes.filter(
      ({ type }) => findNode(type)?.unlisted || findNode(type)?.role,
    );
    this.#dependentStatuses = this.#statuses(dependent.map(({ id }) => id));
    return Object.fromEntries(
      Object.entries(this.#dependentStatuses).filter(([id, status]) => !isDeepStrictEqual(status, before[id])),
    );
  }

  #statusChanged(id: string): void {
    this.#queueStatus(id);
    // Not at once: the scheduler is about to start whatever comes next, and that goes first.
    queueMicrotask(() => this.#counter.notice(id));
  }

  #queueStatus(id: string): void {
    this.#changedStatuses.add(id);
    this.#timer ??= setTimeout(() => this.#flushSomeStatuses(), PATCH_MILLISECONDS);
  }

  #flushSomeStatuses(): void {
    const later = [...this.#changedStatuses].slice(STATUSES_IN_A_PATCH);
    for (const id of later) this.#changedStatuses.delete(id);
    this.#flush({});
    for (const id of later) this.#queueStatus(id);
  }

  #flush(changes: Omit<WorkflowPatch, 'workflow'>): void {
    clearTimeout(this.#timer);
    const statuses = { ...this.#statuses(this.#changedStatuses), ...this.#changedDependentStatuses() };
    this.#timer = undefined;
    this.#changedStatuses.clear();
    this.#publish(sentAsJson({ workflow: this.id, ...changes, statuses }));
    this.highlighter.dropOutdated();
    this.figures.dropOutdated();
  }
}
