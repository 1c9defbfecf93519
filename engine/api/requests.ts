import * as z from 'zod/mini';
import { command, configuration, nodeId, portIndex, position } from '../workflow/commands.ts';
import { LOOP_ACTIONS } from '../workflow/status.ts';
import { databaseRequests } from './databases/requests.ts';
import { tableView } from './table-view.ts';
import { editablePreferences } from './preference-keys.ts';
import { rowSelection } from './row-selection.ts';

export const MAX_PAGE_ROWS = 2000;
const MAX_PANE = 8;

const workflow = z.string();
const path = z.string().check(z.minLength(1), z.maxLength(4096));
const onWorkflow = z.object({ workflow });
/** Without `nodes`, the request is about all of them. */
const onNodes = z.object({ workflow, nodes: z.optional(z.array(nodeId)) });
const onNode = { workflow, node: nodeId };
const count = z.int().check(z.minimum(0));
/** Tables that are on screen together are in different panes, and do not cancel each other's queries. */
const onOutput = { ...onNode, port: portIndex, pane: z.optional(count.check(z.maximum(MAX_PANE))) };
const mode = z.enum(['replace', 'add']);

const pagePart = {
  offset: count,
  limit: count.check(z.maximum(MAX_PAGE_ROWS)),
  /** Positions of the wanted columns, `to` excluded: all unless given. */
  columns: z.optional(z.object({ from: count, to: count })),
};

/** The one argument of each method of the engine. Nothing reaches the engine without passing its schema. */
export const requests = {
  ...databaseRequests,
  getSession: z.object({}),
  listExamples: z.object({}),
  newWorkflow: z.object({}),
  /** One from KNIME is imported. `inArchive` is one of those that `listArchive` gives. */
  openWorkflow: z.object({ path, inArchive: z.optional(path) }),
  /** The workflows in an archive from KNIME. Any other file has none. */
  listArchive: z.object({ path }),
  getImportReport: onWorkflow,
  /** Answers when it has ended or was canceled. Progress arrives as patches, and the findings join the report. */
  verifyImport: onWorkflow,
  cancelVerify: onWorkflow,
  listLostFiles: onWorkflow,
  /** Looks for the lost files in the folder, and points the workflow at those that it finds, as one step to undo. */
  relocateFiles: z.object({ workflow, folder: path }),
  openExample: z.object({ example: z.string() }),
  /** Drops unsaved changes; the editor asks first. */
  closeWorkflow: onWorkflow,
  /** `path` makes it "save as", and is required for a workflow that has no file yet. */
  saveWorkflow: z.object({ workflow, path: z.optional(path) }),
  /** The commands succeed or fail together, and are one step to undo. */
  edit: z.object({ workflow, commands: z.array(command) }),
  undo: onWorkflow,
  redo: onWorkflow,
  /** Answers at once; states and progress arrive as patches. */
  execute: onNodes,
  cancel: onNodes,
  reset: onNodes,
  /** For the innermost loop that the node lies in. */
  controlLoop: z.object({ ...onNode, action: z.enum(LOOP_ACTIONS) }),
  /** Writes a component or a metanode, with all that it holds, to a file of its own. */
  saveComponent: z.object({ ...onNode, path }),
  /** Adds a copy of what such a file holds, as one step to undo. */
  addComponent: z.object({ workflow, path, position, parent: z.optional(nodeId) }),
  getVariables: z.object(onNode),
  getPorts: z.object(onNode),
  getViews: z.object(onNode),
  /** `view` is a position among the node's views. */
  getFigure: z.object({ ...onNode, view: count }),
  describeModel: z.object({ ...onNode, port: portIndex }),
  /** Marks rows of the node's first input. The new marks are announced by a patch. */
  markInView: z.object({ ...onNode, selection: rowSelection, mode }),
  /** Marks a run of rows of an output, counted as the view shows them. */
  markRows: z.object({ ...onOutput, view: z.optional(tableView), offset: count, count, mode }),
  clearMarks: onWorkflow,
  /** Without `port`, in the node's first input. */
  countMarks: z.object({ ...onNode, port: z.optional(portIndex) }),
  checkSettings: z.object({ ...onNode, configuration }),
  /** What these settings would give. A later request for the same workflow cancels this one. */
  preview: z.object({
    ...onNode,
    configuration,
    port: portIndex,
    firstPage: z.object(pagePart),
    /** The node has only been selected, which is no reason to fit a model. */
    unasked: z.optional(z.boolean()),
  }),
  /** Only the latest preview has pages. */
  getPreviewPage: z.object({ workflow, preview: count, ...pagePart }),
  /** Asking for another view cancels the queries of this one. */
  getPage: z.object({ ...onOutput, view: z.optional(tableView), ...pagePart }),
  countViewRows: z.object({ ...onOutput, view: tableView }),
  /** Both wait for pages and executing nodes, and are cancelled by a request for another column. */
  getColumnSummary: z.object({ ...onOutput, column: z.string() }),
  getColumnStatistics: z.object({ ...onOutput, column: z.string() }),
  /** Replaces the file; the editor asks first. Answers with the writer's warnings. */
  exportTable: z.object({ ...onOutput, view: z.optional(tableView), path }),
  /** Values of a column at one of the node's inputs, as text. Empty until that input is executed. */
  suggestValues: z.object({ ...onNode, port: portIndex, column: z.string() }),
  /** `output` and `input` are ports of the one selected node. */
  recommend: z.object({
    workflow,
    selected: z.array(nodeId),
    output: z.optional(portIndex),
    input: z.optional(portIndex),
    strategy: z.optional(editablePreferences.shape.coachRanking),
  }),
  /** For the browser's file picker. Without `path`, the folder that the engine was started in. */
  listFolder: z.object({ path: z.optional(path) }),
  getPreferences: z.object({}),
  /** Takes effect at once. */
  setPreferences: z.partial(editablePreferences),
  getUsage: z.object({}),
  clearCache: z.object({}),
  clearCoachHistory: z.object({}),
  listRecentFiles: z.object({}),
  forgetRecentFile: z.object({ path }),
  /** For a file that is dropped in a browser, which gives no path. The answer names the upload. */
  beginUpload: z.object({ name: z.string().check(z.minLength(1), z.maxLength(1024)), size: count }),
  continueUpload: z.object({ upload: z.string(), offset: count, bytes: z.instanceof(Uint8Array) }),
  cancelUpload: z.object({ upload: z.string() }),
  listExtensions: z.object({}),
  /** Changes the catalogue, and opens again, under new ids, the workflows that lacked its nodes. */
  addExtension: z.object({ name: path }),
  removeExtension: z.object({ name: z.string() }),
};

export type Method = keyof typeof requests;
export type Request<M extends Method> = z.infer<(typeof requests)[M]>;
