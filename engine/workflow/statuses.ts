import type { NodeMessage, NodeState } from '../node/description.ts';
import { nameOf, portsOf } from './connections.ts';
import type { WorkflowNode } from './document.ts';
import type { LoopScope } from './flow/loops.ts';
import { describePass, warningsOfEarlierPasses } from './flow/passes.ts';
import { Graph } from './graph.ts';
import { realSource } from './groups/flatten.ts';
import { executes, isBorder, isGroup, Nesting } from './groups/nesting.ts';
import { namingOpenEnd } from './groups/open-ends.ts';
import type { NodeRun } from './node-run.ts';
import { writtenWithin } from './remote-writes.ts';
import type { RunTable } from './run-table.ts';
import { tellsOfSavedData } from './saved-data.ts';
import type { NodeStatus } from './status.ts';

/* A node's status as it is shown, with what the loops and groups around it add. */

const MAX_INNER_MESSAGES = 8;
/** A group is in the first of these states that a node in it is in. */
const PRECEDENCE: readonly NodeState[] = [
  'executing',
  'queued',
  'failed',
  'not-configured',
  'configured',
  'executed',
  'inactive',
];

function isPaused(table: RunTable, id: string): boolean {
  const { start, body } = table.flow.loops.own(id)!;
  return [start, ...body].some((one) => table.get(one).loop?.isPaused);
}

function asLoopEnd(table: RunTable, run: NodeRun, status: NodeStatus): NodeStatus {
  const [{ body }, loop] = [table.flow.loops.own(run.node.id)!, table.loopOf(run.node.id)!];
  const messages = [...status.messages, ...warningsOfEarlierPasses(loop)];
  const culprit = [...body].map((id) => table.get(id)).find(({ failed }) => failed);
  if (culprit)
    messages.push({
      level: 'info',
      text: `${nameOf(culprit.node)} stopped the loop in ${describePass(table, run.node.id)}.`,
    });
  if (!run.wanted || !loop.begun || isPaused(table, run.node.id)) return { ...status, messages };
  const progressMessage = describePass(table, run.node.id).replace('i', 'I');
  return { ...status, messages, state: 'executing', progress: loop.index / Math.max(1, loop.count), progressMessage };
}

function statusOfRun(table: RunTable, run: NodeRun): NodeStatus {
  const runsOn = writtenWithin(table, run);
  const [{ id }, status] = [run.node, { ...run.status, ...(runsOn && { runsOn }) }];
  const [pass, advice] = [run.failed ? describePass(table, id) : '', table.flow.adviceOn(id)];
  const messages = status.messages.map((one) =>
    pass && one.level === 'error'
      ? { ...one, text: `In ${pass}: ${one.text}` }
      : namingOpenEnd(table.document, run.node, one),
  );
  if (advice && !messages.includes(advice)) messages.push(advice);
  const [loop, end] = [table.loopOf(id), table.flow.loops.own(id)?.end];
  if (!loop || !end) return { ...status, messages };
  const phase = isPaused(table, id)
    ? 'paused'
    : !loop.isOpen
      ? 'finished'
      : table.get(end).wanted
        ? 'running'
        : 'halted';
  const inLoop: NodeStatus = {
    ...status,
    messages,
    ...(loop.count > 0 && { loop: { index: loop.index, count: loop.count, phase } }),
  };
  return end === id ? asLoopEnd(table, run, inLoop) : inLoop;
}

/** The output of an executing node that each of these ports of a group or of a border stands for. */
export function runsBehind(
  table: RunTable,
  node: WorkflowNode,
  side: 'inputs' | 'outputs',
): ({ run: NodeRun; port: number } | undefined)[] {
  const incoming = Graph.of(table.document).incoming(node.id);
  return (portsOf(node)?.[side] ?? []).map((_, port) => {
    const start =
      side === 'outputs' ? { from: node.id, fromPort: port } : incoming.find(({ toPort }) => toPort === port);
    const source = start && realSource(table.document, start);
    return source && { run: table.get(source.from), port: source.fromPort };
  });
}

/** The nodes that must execute for a node of any type to count as executed. */
export function runsFor(table: RunTable, id: string): NodeRun[] {
  const node = Graph.of(table.document).node(id);
  if (!node || executes(node)) return node ? [table.get(id)] : [];
  const inside = Nesting.of(table.document)
    .withContents([id])
    .filter(executes)
    .map((one) => table.get(one.id));
  const behind = [...runsBehind(table, node, 'outputs'), ...(isGroup(node) ? [] : runsBehind(table, node, 'inputs'))];
  return [...new Set([...inside, ...behind.flatMap((one) => one?.run ?? [])])];
}

function statusOfGroup(table: RunTable, node: WorkflowNode): NodeStatus {
  const [runs, nesting] = [runsFor(table, node.id), Nesting.of(table.document)];
  const statuses = runs.map((run) => statusOfRun(table, run));
  const inside = [...runs.keys()].filter((i) => nesting.around(runs[i].node.id).includes(node));
  const messages = inside.flatMap((i) =>
    statuses[i].messages
      .filter(({ level }) => level !== 'info')
      .map(({ level, text }): NodeMessage => ({ level, text: `${nameOf(runs[i].node)}: ${text}` })),
  );
  const state =
    PRECEDENCE.find((one) => statuses.some((status) => status.state === one)) ??
    (isGroup(node) ? 'not-configured' : 'configured');
  // With nothing wrong inside, it waits for what its nodes wait for.
  if (state === 'not-configured' && messages.length === 0)
    messages.push(
      ...(statuses.find((one) => one.state === state)?.messages ?? []).filter(({ level }) => level === 'info'),
    );
  const busy = inside.find(
    (i) => statuses[i].loop?.phase === 'running' && statuses[i].state === 'executing' && statuses[i].progressMessage,
  );
  const isDone = state === 'executed';
  return {
    state,
    messages: messages
      .sort((a, b) => Number(a.level === 'warning') - Number(b.level === 'warning'))
      .slice(0, MAX_INNER_MESSAGES),
    rows: isDone ? runsBehind(table, node, 'outputs').map((one) => one?.run.status.rows[one.port] ?? null) : [],
    ...(state === 'executing' && {
      progress:
        busy === undefined ? runs.filter(({ outputs }) => outputs).length / runs.length : statuses[busy].progress,
      progressMessage: busy === undefined ? undefined : statuses[busy].progressMessage,
    }),
    seconds: isDone && inside.length ? inside.reduce((sum, i) => sum + (statuses[i].seconds ?? 0), 0) : undefined,
    ...(isDone && inside.length > 0 && inside.every((i) => statuses[i].restored) && { restored: true }),
    revision: statuses.reduce((sum, { revision }) => sum + revision, 0),
  };
}

/** A group lies in the loops that reach beyond it. */
function loopEndsOf(table: RunTable, node: WorkflowNode): string[] {
  const { loops } = table.flow;
  const ids = runsFor(table, node.id).map((run) => run.node.id);
  const isOwn = ({ start, end }: LoopScope): boolean => isGroup(node) && ids.includes(start) && ids.includes(end!);
  return ids
    .map((id) => (isBorder(node) ? loops.after(id) : loops.around(id)))
    .map((around) => around.flatMap((loop) => (loop.end && !isOwn(loop) ? loop.end : [])))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
}

function outputsOff(table: RunTable, node: WorkflowNode): number[] {
  const sources = executes(node)
    ? (portsOf(node)?.outputs ?? []).map((_, port) => ({ run: table.get(node.id), port }))
    : runsBehind(table, node, 'outputs');
  const isOff = ({ run, port }: { run: NodeRun; port: number }): boolean =>
    run.isInactive || (!!portsOf(run.node)?.outputs[port]?.optional && run.specAt(port) === null);
  return sources.flatMap((source, port) => (source && isOff(source) ? port : []));
}

export function statusOf(table: RunTable, id: string): NodeStatus {
  const node = Graph.of(table.document).node(id);
  const status = node && !executes(node) ? statusOfGroup(table, node) : statusOfRun(table, table.get(id));
  const [loopEnds, switchedOff] = node ? [loopEndsOf(table, node), outputsOff(table, node)] : [[], []];
  const servesSavedData = node?.saved && status.messages.some(tellsOfSavedData);
  return {
    ...status,
    ...(loopEnds.length > 0 && { loopEnds }),
    ...(switchedOff.length > 0 && { switchedOff }),
    ...(servesSavedData && { servesSavedData }),
  };
}
