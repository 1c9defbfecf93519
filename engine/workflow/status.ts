import type { NodeMessage, NodeState } from '../node/description.ts';

export const LOOP_ACTIONS = ['pause', 'step', 'resume', 'cancel'] as const;

export type LoopAction = (typeof LOOP_ACTIONS)[number];

export interface LoopStatus {
  /** The pass, from 0, whose tables the body shows. */
  index: number;
  /** At most. */
  count: number;
  /** A loop is `halted` when only a part of a pass was asked for, or a node has failed. It is `paused` with any loop inside it. */
  phase: 'running' | 'paused' | 'halted' | 'finished';
}

export interface NodeStatus {
  state: NodeState;
  messages: NodeMessage[];
  /** The settings in a few words. */
  summary?: string;
  /** While executing: from 0 to 1, or absent when it cannot be told. */
  progress?: number;
  progressMessage?: string;
  /** For each output of an executed node, once counted. */
  rows: (number | null)[];
  /** In a loop, of all passes together. */
  seconds?: number;
  /** Its result came from the cache, and `seconds` is what computing it once took. */
  restored?: boolean;
  /** The engine, such as PostgreSQL, on which its table stays. Absent for the local one. */
  runsOn?: string;
  /** On the start and the end of a loop that has begun. */
  loop?: LoopStatus;
  /** The ends of the loops that the node lies in, outermost first. */
  loopEnds?: string[];
  /** The outputs whose branch is inactive. */
  switchedOff?: number[];
  /** Executed, but a file that it read has changed since. Executing it reads the file again. */
  outdated?: boolean;
  /** It cannot do its work, and gives what it gave before the workflow was imported. */
  servesSavedData?: boolean;
  /** Changes whenever the node's specs or tables do, so anything fetched for an older one is stale. */
  revision: number;
  /** Present when the node has a log or internals to show, and changes with them, also while it executes. */
  viewRevision?: number;
}
