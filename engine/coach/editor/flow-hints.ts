import type { NodeDescription } from '../../node/description.ts';
import { TABLE_PORT } from '../../node/ports.ts';
import { listedDescriptions } from '../../nodes/descriptions.ts';
import { findNode, requireNode } from '../../nodes/registry.ts';
import { nameOf } from '../../workflow/connections.ts';
import type { WorkflowNode } from '../../workflow/document.ts';
import type { RunTable } from '../../workflow/run-table.ts';
import type { Outlet } from './outlets.ts';
import type { Hint } from './suggestion.ts';

/* A loop, a Try or a switch that is open wants its end. */

/** The start of the innermost loop around the outlet, if that loop has no end yet. */
function openLoop(runs: RunTable, { source }: Outlet): WorkflowNode | undefined {
  const loop = source && runs.flow.loops.after(source.from).at(-1);
  return loop && !loop.end ? runs.graph.node(loop.start) : undefined;
}

/** The loop ends that would be refused here. */
export function wrongEnds(runs: RunTable, [outlet]: readonly Outlet[]): string[] {
  const start = openLoop(runs, outlet);
  const kind = start && findNode(start.type)?.loop?.kind;
  const closes = ({ type }: NodeDescription): boolean => {
    if (!start) return false;
    const own = requireNode(type).loop?.kind;
    return own ? own === kind : !kind?.needsOwnEnd;
  };
  return listedDescriptions().flatMap((node) => (node.role === 'loop-end' && !closes(node) ? node.type : []));
}

function endOf(start: WorkflowNode, hasTable: boolean): string {
  const name = findNode(start.type)?.loop?.kind?.end;
  const own = listedDescriptions().find((node) => node.role === 'loop-end' && node.name === name);
  if (own) return own.type;
  if (!hasTable) return 'variable-loop-end';
  return start.type === 'column-loop' ? 'column-loop-end' : 'loop-end';
}

const PAIRS = [
  { starts: ['try'], end: 'catch', verb: 'Handles a failure after' },
  { starts: ['if-switch', 'case-switch', 'empty-table-switch'], end: 'end-switch', verb: 'Joins the branches of' },
];

export function flowHints(runs: RunTable, outlets: readonly Outlet[]): Hint[] {
  const { source } = outlets[0];
  if (!source) return [];
  const { graph } = runs;
  const start = openLoop(runs, outlets[0]);
  const hasTable = outlets.some(({ kind }) => kind === TABLE_PORT);
  const hints: Hint[] = start ? [{ type: endOf(start, hasTable), reason: `Closes the loop of ${nameOf(start)}` }] : [];
  const upstream = [...graph.upstream([source.from])].map((id) => graph.node(id)!);
  for (const { starts, end, verb } of PAIRS) {
    const isEnded = (id: string): boolean => [...graph.downstream([id])].some((one) => graph.node(one)!.type === end);
    const open = upstream.find(({ id, type }) => starts.includes(type) && id !== source.from && !isEnded(id));
    if (open) hints.push({ type: end, reason: `${verb} ${nameOf(open)}` });
  }
  return hints;
}
