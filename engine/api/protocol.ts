import type { Advice } from '../coach/editor/suggestion.ts';
import type { VerifyReport } from '../knime/verify/report.ts';
import type { ImportReport } from '../knime/workflow/report.ts';
import type { Detected, NodeDescription, NodeMessage, Variable } from '../node/description.ts';
import type { TableSpecJson } from '../table/column.ts';
import type { ColumnStatistics, ColumnSummary } from '../table/profile.ts';
import type { Chart, FactsFigure, Figure } from '../views/figure.ts';
import type { WorkflowDocument, WorkflowNode } from '../workflow/document.ts';
import type { LostFile } from '../workflow/lost-files.ts';
import type { Relocation } from '../workflow/relocation.ts';
import type { NodeStatus } from '../workflow/status.ts';
import type { DatabaseAnswers } from './databases/protocol.ts';
import type { EditablePreferences } from './preference-keys.ts';
import type { Method, Request } from './requests.ts';

export type { Method, NodeStatus, Request };

export interface WorkflowInfo {
  id: string;
  name: string;
  /** Absent until first saved. */
  path?: string;
  dirty: boolean;
  /** What undo and redo would do, such as "Add Sorter". Absent when there is nothing. */
  undoLabel?: string;
  redoLabel?: string;
  /** For one that was imported since it has been open: the original, and where to offer to save it. */
  imported?: { source: string; suggestedPath: string };
}

/** The share of an imported workflow's nodes that is verified, and the name of the next. */
export interface Verifying {
  fraction: number;
  name: string;
}

export interface WorkflowSnapshot {
  info: WorkflowInfo;
  document: WorkflowDocument;
  statuses: Record<string, NodeStatus>;
  /** 0 or absent while no rows are marked, and otherwise another number whenever the marks change. */
  marks?: number;
  verifying?: Verifying;
}

/** What changed in one workflow. Absent parts did not. */
export interface WorkflowPatch {
  workflow: string;
  info?: WorkflowInfo;
  /** Added or changed. */
  nodes?: WorkflowNode[];
  removedNodes?: string[];
  document?: Partial<Omit<WorkflowDocument, 'nodes'>>;
  statuses?: Record<string, NodeStatus>;
  marks?: number;
  /** `null` when it has ended. */
  verifying?: Verifying | null;
}

export interface Example {
  id: string;
  name: string;
  description: string;
}

/** A function of the formula language, for completion and help. */
export interface FunctionHelp {
  name: string;
  signature: string;
  description: string;
}

export interface Session {
  catalogue: NodeDescription[];
  functions: FunctionHelp[];
  /** Those that are open in the engine, oldest first. They outlive a reload of the page. */
  workflows: WorkflowSnapshot[];
  /** Archives of several workflows that Millrace was started with. Each is told once. */
  undecided: string[];
}

/** `null` where the port is unconnected, is not a table, or its spec is not known yet. */
export interface PortSpecs {
  inputs: (TableSpecJson | null)[];
  outputs: (TableSpecJson | null)[];
  detected?: Detected;
}

export interface VariableInScope extends Variable {
  /** The node that made it. A variable of the workflow has none. */
  origin?: string;
  /** That node has not executed, so `value` means nothing yet. */
  isPending?: boolean;
}

/** The latest first. */
export interface NodeVariables {
  /** What its settings can use. */
  before: VariableInScope[];
  /** What the nodes after it see. */
  after: VariableInScope[];
}

/** What a node has to show beside its outputs. */
export interface NodeViews {
  log: string[];
  internals?: unknown;
}

export interface SettingsCheck {
  /** False when the values break their models' own rules. Applying them would be refused. */
  valid: boolean;
  /** Those with a `path` belong at that field. */
  messages: NodeMessage[];
  outputs: (TableSpecJson | null)[];
  detected?: Detected;
}

export interface Page {
  /** An Arrow IPC stream. `decodePage` in engine/table/page.ts turns it into keys and cells. */
  ipc: Uint8Array;
  /** For each row, while marks are linked to the table. */
  marked?: boolean[];
}

export interface MarkCount {
  marked: number;
  rows: number;
}

export type Preview =
  | (Page & {
      kind: 'table';
      spec: TableSpecJson;
      /** Names it to `getPreviewPage`. */
      id: number;
      rows: number;
      /** Set when the preview is made from only this many of the first rows of some table. */
      sampledRows?: number;
      /** The columns that the node adds, renames or computes anew. */
      changed: string[];
    })
  | { kind: 'chart'; figure: Chart; sampledRows?: number }
  | { kind: 'unavailable'; reason: string }
  | { kind: 'superseded' };

export type Recommendations = Advice;

export interface FolderListing {
  path: string;
  /** Absent at the root. */
  parent?: string;
  separator: string;
  /** Folders first. */
  entries: { name: string; path: string; isFolder: boolean; size: number; modified: number }[];
  places: { name: string; path: string }[];
}

export interface ExtensionStatus {
  /** As the preferences or the command line have it. */
  name: string;
  source: 'preferences' | 'flag';
  /** `waiting` was added by another copy of Millrace, and `removed` is still loaded. Both last until a restart. */
  state: 'loaded' | 'failed' | 'waiting' | 'removed';
  /** Their types. */
  nodes: string[];
  providers: number;
  error?: string;
}

export interface ExtensionList {
  extensions: ExtensionStatus[];
  /** With the preferences file. */
  problems: string[];
}

export interface RecentFile {
  path: string;
  name: string;
  folder: string;
  isGone: boolean;
}

/** What the preferences' pages show beside the preferences themselves. */
export interface Usage {
  cores: number;
  cacheBytes: number;
  defaultCacheMegabytes: number;
  /** The coach's, also those that are switched off. */
  providers: { id: string; name: string }[];
  learnedWorkflows: number;
  /** The environment variables that are set, and so win over a preference. */
  overrides: string[];
}

interface Answers extends DatabaseAnswers {
  getSession: Session;
  listExamples: Example[];
  newWorkflow: WorkflowSnapshot;
  openWorkflow: WorkflowSnapshot;
  listArchive: string[];
  getImportReport: { report: ImportReport; verified?: VerifyReport };
  listLostFiles: LostFile[];
  relocateFiles: Relocation;
  openExample: WorkflowSnapshot;
  saveWorkflow: WorkflowInfo;
  edit: { addedNodes: string[]; addedAnnotations: string[] };
  /** `overridden` names the file's variables that have another value in the workflow, which keeps its own. */
  addComponent: Answers['edit'] & { overridden: string[] };
  getVariables: NodeVariables;
  getPorts: PortSpecs;
  getViews: NodeViews;
  getFigure: Figure;
  describeModel: FactsFigure;
  /** `null` when no marks are linked to the table. */
  countMarks: MarkCount | null;
  checkSettings: SettingsCheck;
  preview: Preview;
  getPreviewPage: Page;
  getPage: Page;
  countViewRows: number;
  getColumnSummary: ColumnSummary;
  getColumnStatistics: ColumnStatistics;
  exportTable: string[];
  suggestValues: string[];
  recommend: Recommendations;
  listFolder: FolderListing;
  getPreferences: EditablePreferences;
  getUsage: Usage;
  listRecentFiles: RecentFile[];
  beginUpload: string;
  continueUpload: { path?: string };
  listExtensions: ExtensionList;
  addExtension: ExtensionList;
  removeExtension: ExtensionList;
}

export type Answer<M extends Method> = M extends keyof Answers ? Answers[M] : undefined;

/**
 * What the editor calls. A refusal rejects with an error whose message is for the user. The patch that
 * an edit causes arrives before its answer.
 */
export type EngineApi = { [M in Method]: (request: Request<M>) => Promise<Answer<M>> };

/** What the engine calls in the editor. Nothing is answered. */
export interface EditorEvents {
  patch(patch: WorkflowPatch): void;
  /** The coach's providers or their triples have changed. */
  coachReloaded(): void;
}

export interface FileDialogRequest {
  mode: 'read' | 'write' | 'folder';
  title: string;
  extensions?: readonly string[];
  /** In reading, a folder that holds a file of this name can be chosen too. */
  folderWith?: string;
  /** The file or folder to start at. */
  start?: string;
}

/** Items of the desktop app's native menu. The editor carries them out. */
export type MenuAction =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'close'
  | 'openRecent'
  | 'preferences'
  | 'extensions'
  | 'palette'
  | 'problems'
  | 'importReport'
  | 'relocateFiles'
  | 'help'
  | 'shortcuts'
  | 'configure'
  | 'nextWorkflow'
  | 'previousWorkflow'
  | 'undo'
  | 'redo'
  | 'delete'
  | 'execute'
  | 'executeAll'
  | 'cancel'
  | 'cancelAll'
  | 'reset'
  | 'resetAll';

/** `window.millrace` in the desktop app. In a browser it is absent, and the editor uses a WebSocket. */
export interface DesktopBridge {
  /** Carries birpc messages to the engine, by structured clone. */
  post(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** `null` when the user cancels. */
  chooseFile(request: FileDialogRequest): Promise<string | null>;
  onMenu(listener: (action: MenuAction) => void): void;
  /** The system asked the app to open this workflow file. */
  onOpenFile(listener: (path: string) => void): void;
  pathForFile(file: File): string;
}
