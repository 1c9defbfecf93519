import { createBirpc } from 'birpc';
import { advise } from '../coach/editor/advise.ts';
import { recommendationManager } from '../coach/index.ts';
import { messageOf, UserError } from '../errors.ts';
import { functionHelp } from '../formula/index.ts';
import { allDescriptions } from '../nodes/descriptions.ts';
import { inScope } from '../storage/scope.ts';
import type { Table } from '../table/table.ts';
import { lostFiles } from '../workflow/lost-files.ts';
import { findLostFiles } from '../workflow/relocation.ts';
import type { RunTable } from '../workflow/run-table.ts';
import { databaseHandlers, sparingServers } from './databases/handlers.ts';
import type { Cipher } from './databases/secret-vault.ts';
import { examplePath, listExamples } from './examples.ts';
import { exportTable } from './export-table.ts';
import { addExtension, listExtensions, removeExtension } from './extensions.ts';
import { addComponent, saveComponent } from './component-files.ts';
import { atRealOutput, recommendThroughGroups } from './groups.ts';
import { listFolder } from './folder-listing.ts';
import {
  checkSettings,
  describeModel,
  outputTable,
  portSpecs,
  suggestValues,
  variablesOf,
  viewsOf,
} from './inspect.ts';
import { workflowsIn } from './load-workflow.ts';
import { countMarks, markInView, markRows, marksOfKeys, rowsForView } from './marks.ts';
import { readPreferences } from './preferences.ts';
import type { Answer, EditorEvents, EngineApi, Method, Request } from './protocol.ts';
import { forgetRecentFile, listRecentFiles } from './recent-files.ts';
import { requests } from './requests.ts';
import { applyView } from './table-view.ts';
import { beginUpload, cancelUpload, continueUpload } from './uploads.ts';
import { sentAsJson } from './wire.ts';
import { Workspace } from './workspace.ts';

export interface Channel {
  post(message: unknown): void;
  on(listener: (message: unknown) => void): void;
}

export interface Engine {
  /** Every request is validated, whoever makes it. */
  readonly api: EngineApi;
  /** Serves an editor over the channel, until the returned function is called. */
  connect(channel: Channel): () => void;
  /** Opens what the host was started with. Of an archive with several workflows, the editor asks which, unless told. */
  openAtStart(path: string, inArchive?: string): Promise<void>;
  hasUnsavedChanges(): boolean;
  close(): Promise<void>;
}

type Returned<M extends Method> = Answer<M> extends undefined ? void : Answer<M>;
export type Handlers = { [M in Method]: (request: Request<M>) => Returned<M> | Promise<Returned<M>> };

function handlersFor(workspace: Workspace, cipher?: Cipher): Handlers {
  const runsOf = (workflow: string): RunTable => workspace.get(workflow).scheduler.table;
  const outputAt = ({ workflow, node, port }: { workflow: string; node: string; port: number }): Table =>
    outputTable(runsOf(workflow), node, port);
  const withRows = <Result>(
    request: Request<'countViewRows' | 'getPage' | 'exportTable'>,
    work: (rows: Table) => Promise<Result>,
  ): Promise<Result> =>
    inScope({ interactive: true }, async () => work(await rowsForView(workspace.get(request.workflow), request)));
  return {
    ...databaseHandlers(runsOf, cipher),
    getSession: () => ({
      catalogue: sentAsJson(allDescriptions()),
      functions: sentAsJson(functionHelp()),
      workflows: workspace.workflows.map(({ snapshot }) => snapshot),
      undecided: workspace.undecided.splice(0),
    }),
    listExamples,
    newWorkflow: async () => (await workspace.create()).snapshot,
    openWorkflow: async ({ path, inArchive }) => (await workspace.open(path, inArchive)).snapshot,
    listArchive: ({ path }) => workflowsIn(path),
    getImportReport: ({ workflow }) =>
      workspace.get(workflow).requireImported().describe(workspace.get(workflow).document),
    verifyImport: ({ workflow }) => workspace.get(workflow).verify(),
    cancelVerify: ({ workflow }) => workspace.get(workflow).imported?.cancelVerify(),
    listLostFiles: ({ workflow }) => lostFiles(workspace.get(workflow).document),
    relocateFiles: async ({ workflow, folder }) => {
      const relocation = await findLostFiles(workspace.get(workflow).document, folder);
      workspace.get(workflow).edit([{ kind: 'relocate', moves: relocation.moves }]);
      return relocation;
    },
    openExample: async ({ example }) => (await workspace.open(await examplePath(example))).snapshot,
    closeWorkflow: ({ workflow }) => workspace.close(workflow),
    saveWorkflow: ({ workflow, path }) => workspace.save(workflow, path).then(() => workspace.get(workflow).info),
    edit: ({ workflow, commands }) => workspace.get(workflow).edit(commands),
    undo: ({ workflow }) => workspace.get(workflow).undo(),
    redo: ({ workflow }) => workspace.get(workflow).redo(),
    execute: async ({ workflow, nodes }) => {
      await workspace.get(workflow).checkSources();
      workspace.get(workflow).scheduler.execute(nodes);
    },
    cancel: ({ workflow, nodes }) => workspace.get(workflow).scheduler.cancel(nodes),
    reset: ({ workflow, nodes }) => workspace.get(workflow).scheduler.reset(nodes),
    controlLoop: ({ workflow, node, action }) => workspace.get(workflow).scheduler.controlLoop(node, action),
    saveComponent: ({ workflow, node, path }) => saveComponent(workspace.get(workflow).document, node, path),
    addComponent: (request) => addComponent(workspace.get(request.workflow), request),
    getPorts: ({ workflow, node }) => portSpecs(runsOf(workflow), node),
    getViews: ({ workflow, node }) => viewsOf(runsOf(workflow), node),
    getVariables: ({ workflow, node }) => variablesOf(runsOf(workflow), node),
    getFigure: ({ workflow, node, view }) => workspace.get(workflow).figures.get(node, view),
    describeModel: ({ workflow, node, port }) => describeModel(runsOf(workflow).get(node), port),
    markInView: (request) => markInView(workspace.get(request.workflow), request),
    markRows: (request) => markRows(workspace.get(request.workflow), request),
    clearMarks: ({ workflow }) => workspace.get(workflow).highlighter.clear(),
    countMarks: (request) => countMarks(workspace.get(request.workflow), request),
    checkSettings: (request) => checkSettings(runsOf(request.workflow), request),
    preview: (request) => {
      workspace.viewer().rest();
      return workspace.get(request.workflow).previews.show(request);
    },
    getPreviewPage: (request) => workspace.get(request.workflow).previews.page(request),
    getPage: (request) =>
      withRows(request, (rows) =>
        workspace
          .viewer(request.pane)
          .page(rows, request, (keys) => marksOfKeys(workspace.get(request.workflow), request, keys)),
      ),
    countViewRows: (request) =>
      withRows(request, (rows) => workspace.viewer(request.pane).rowCount(rows, request.view)),
    getColumnSummary: (request) => workspace.viewer(request.pane).summary(outputAt(request), request.column),
    getColumnStatistics: (request) => workspace.viewer(request.pane).statistics(outputAt(request), request.column),
    exportTable: (request) => withRows(request, (rows) => exportTable(applyView(rows, request.view), request.path)),
    suggestValues: (request) => suggestValues(runsOf(request.workflow), request),
    recommend: ({ workflow, strategy, ...question }) =>
      strategy === 'classic'
        ? recommendThroughGroups(workspace.get(workflow).document, question.selected)
        : advise(runsOf(workflow), question, () => workspace.workflows.some(({ scheduler }) => scheduler.isExecuting)),
    listFolder: ({ path }) => listFolder(path),
    getPreferences: async () => (await readPreferences()).preferences,
    setPreferences: (changes) => workspace.profile.change(changes),
    getUsage: () => workspace.profile.usage(),
    clearCache: () => workspace.cache.clear(),
    clearCoachHistory: () => workspace.profile.clearHistory(),
    listRecentFiles,
    forgetRecentFile: ({ path }) => forgetRecentFile(path),
    beginUpload,
    continueUpload,
    cancelUpload: ({ upload }) => cancelUpload(upload),
    listExtensions,
    addExtension: ({ name }) => addExtension(name, workspace),
    removeExtension: ({ name }) => removeExtension(name),
  };
}

/** Requests whose answer someone is waiting to see. */
const URGENT: readonly Method[] = ['getPage', 'getPreviewPage', 'preview', 'getFigure', 'markInView', 'markRows'];

/** Requests about an output. That of a group stands for one of a node inside it. */
const ABOUT_OUTPUT = [
  'describeModel',
  'getPage',
  'countViewRows',
  'getColumnSummary',
  'getColumnStatistics',
  'exportTable',
  'markRows',
  'countMarks',
] as const;

function throughGroups(handlers: Handlers, workspace: Workspace): Handlers {
  const redirected = ABOUT_OUTPUT.map((method) => [
    method,
    (request: Request<typeof method>) =>
      handlers[method]({ ...request, ...atRealOutput(workspace.get(request.workflow).document, request) } as never),
  ]);
  return { ...handlers, ...Object.fromEntries(redirected) } as Handlers;
}

function validated(handlers: Handlers, onUrgent: () => void): EngineApi {
  const methods = (Object.keys(requests) as Method[]).map((method) => [
    method,
    async (request: unknown) => {
      const { data, error } = requests[method].safeParse(request);
      if (error)
        throw new UserError(
          `The request ${method} is not valid at "${error.issues[0].path.join('.')}". Reload the editor.`,
        );
      if (URGENT.includes(method)) onUrgent();
      return handlers[method](data as never);
    },
  ]);
  // Without a prototype, a message cannot name `constructor` as its method.
  return Object.assign(Object.create(null) as object, Object.fromEntries(methods)) as EngineApi;
}

/** An error would reach the editor with its stack, or as an empty object, depending on the transport. */
function withPlainError(message: { e?: unknown }): unknown {
  if (message.e === undefined) return message;
  return {
    ...message,
    e: { name: message.e instanceof Error ? message.e.name : 'Error', message: messageOf(message.e) },
  };
}

function isCall(message: unknown): boolean {
  const { t: type, m: method, a: args } = (message ?? {}) as Record<string, unknown>;
  return type === 'q' && typeof method === 'string' && Array.isArray(args);
}

/** Without a `cipher`, the secrets that the user enters are not saved. */
export function createEngine({ cipher }: { cipher?: Cipher } = {}): Engine {
  const workspace = new Workspace();
  const handlers = sparingServers(handlersFor(workspace, cipher));
  const api = validated(throughGroups(handlers, workspace), () => workspace.cache.giveWay());
  return {
    api,
    connect(channel) {
      let connected = true;
      const editor = createBirpc<EditorEvents, EngineApi>(api, {
        post: (message: { e?: unknown }) => connected && channel.post(withPlainError(message)),
        on: (receive) => channel.on((message) => connected && isCall(message) && receive(message)),
        eventNames: ['patch', 'coachReloaded'],
      });
      const listener: EditorEvents['patch'] = (patch) => void editor.patch(patch);
      workspace.listeners.add(listener);
      const stopFollowingCoach = recommendationManager.onReload(() => void editor.coachReloaded());
      return () => {
        connected = false;
        stopFollowingCoach();
        workspace.listeners.delete(listener);
      };
    },
    openAtStart: (path, inArchive) => workspace.openAtStart(path, inArchive),
    hasUnsavedChanges: () => workspace.workflows.some(({ info }) => info.dirty),
    close: () => workspace.closeAll(),
  };
}
