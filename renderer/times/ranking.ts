import type { NodeStatus } from '../../engine/api/protocol.ts';
import type { WorkflowNode } from '../../engine/workflow/document.ts';
import { executes } from '../../engine/workflow/groups/nesting.ts';
import type { WorkflowMirror } from '../store/workflows.ts';

type Source = Pick<WorkflowMirror, 'nodes' | 'statuses'>;

/** So few are marked that the marks mean something. */
const SLOW = { atMost: 3, fromSeconds: 0.1, fromShare: 0.1 };

export interface TimedNode {
  node: WorkflowNode;
  status: NodeStatus;
  seconds: number;
}

export interface Ranking {
  /** Slowest first, from every level. A group only adds up the nodes in it, and is left out. */
  timed: readonly TimedNode[];
  totalSeconds: number;
  slowFromSeconds: number;
}

/** A node in a loop has the time of the earlier passes, whatever its state in this one. */
const hasWorked = ({ state, loopEnds }: NodeStatus): boolean =>
  state === 'executed' || state === 'failed' || loopEnds !== undefined;

function rank({ nodes, statuses }: Source): Ranking {
  const timed: TimedNode[] = [];
  for (const [id, status] of statuses) {
    const [node, { seconds }] = [nodes.get(id), status];
    if (seconds !== undefined && node && executes(node) && hasWorked(status)) timed.push({ node, status, seconds });
  }
  timed.sort((a, b) => b.seconds - a.seconds);
  const totalSeconds = timed.reduce((sum, { seconds }) => sum + seconds, 0);
  const lastSlow = timed.at(SLOW.atMost - 1)?.seconds ?? 0;
  return { timed, totalSeconds, slowFromSeconds: Math.max(SLOW.fromSeconds, SLOW.fromShare * totalSeconds, lastSlow) };
}

const rankings = new WeakMap<Source, Ranking>();

/** Remembered, since every node on the canvas asks at every patch. */
export function rankingOf(mirror: Source): Ranking {
  if (!rankings.has(mirror)) rankings.set(mirror, rank(mirror));
  return rankings.get(mirror)!;
}

/** Also for a group, by the sum of its nodes. */
export function isSlow(mirror: Source, id: string): boolean {
  const seconds = mirror.statuses.get(id)?.seconds;
  return seconds !== undefined && seconds >= rankingOf(mirror).slowFromSeconds;
}
