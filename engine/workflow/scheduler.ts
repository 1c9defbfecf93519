import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../errors.ts';
import { errorMessage } from '../node/lifecycle.ts';
import { changedNodes } from './changes.ts';
import { nameOf } from './connections.ts';
import type { WorkflowDocument } from './document.ts';
import type { Outcome } from './execution.ts';
import type { LoopScope } from './flow/loops.ts';
import { beginNextPass, dependents, isRepeating } from './flow/passes.ts';
import { Nesting } from './groups/nesting.ts';
import { NodeRun } from './node-run.ts';
import { RunTable } from './run-table.ts';
import type { LoopAction } from './status.ts';
import { runsFor } from './statuses.ts';
import { Tasks, type TaskOptions } from './tasks.ts';

export interface SchedulerOptions extends TaskOptions {
  /** A loop without an end is refused, where otherwise its first pass can run. */
  unattended?: boolean;
}

const MAX_EXECUTING = 8;
/** Most nodes are configured without waiting for anything, so a large workflow would hold the event loop to its end. */
const CONFIGURED_IN_A_TURN = 8;

/**
 * Keeps every node configured and executes those that are asked for, each as soon as its inputs are ready.
 * It follows the document: whatever an edit touches is reset, with everything downstream.
 */
export class Scheduler {
  readonly table = new RunTable();
  readonly #options: SchedulerOptions;
  readonly #tasks: Tasks;
  readonly #toVisit = new Set<NodeRun>();
  readonly #ready = new Set<NodeRun>();
  readonly #inFlight = new Set<Promise<void>>();
  /** The ends of the loops that stop after each pass. */
  readonly #stepping = new Set<string>();
  /** Those that wait for the next turn to be configured. */
  readonly #held = new Set<NodeRun>();
  #configuredInTurn = 0;
  #executing = 0;

  constructor(options: SchedulerOptions = {}) {
    this.#options = options;
    this.#tasks = new Tasks(this.table, options);
    this.table.isUnattended = options.unattended ?? false;
  }

  get isExecuting(): boolean {
    return this.#executing > 0;
  }

  update(document: WorkflowDocument, folder = this.table.folder): void {
    const { table } = this;
    const { runs, flow: before } = table;
    const surroundings = (run: NodeRun): unknown => [
      run.variablesSeen.size > 0 && run.seenAmong(table.inScope(run.node.id)),
      run.failure && table.flow.guards.catcherOf(run.node.id),
    ];
    const watched = [...runs.values()].filter((run) => run.variablesSeen.size > 0 || run.failure);
    const seen = watched.map(surroundings);
    Object.assign(table, { document, folder });
    this.#configuredInTurn = 0;
    for (const [id, run] of runs) {
      if (table.graph.node(id)) continue;
      run.reset();
      runs.delete(id);
    }
    for (const node of table.graph.wiring.nodes) {
      if (!runs.has(node.id)) runs.set(node.id, new NodeRun(node));
      table.get(node.id).node = node;
    }
    const affected = watched.filter(
      (run, i) => runs.has(run.node.id) && !isDeepStrictEqual(seen[i], surroundings(run)),
    );
    this.#reset([...changedNodes(before, table.flow), ...affected.map(({ node }) => node.id)]);
    this.#advance();
  }

  /** Executes these nodes and whatever they still need. One of them whose file has changed reads it again. */
  execute(given: Iterable<string> = this.table.runs.keys()): void {
    this.#queue([...given].flatMap((id) => runsFor(this.table, id)));
    this.#advance();
  }

  /** Stops these nodes and unqueues those behind them. Results that exist stay, except in a loop that has to start over. */
  cancel(given: Iterable<string> = this.table.runs.keys()): void {
    const ids = this.#withContents(given).flatMap((id) => [id, this.table.flow.loops.own(id)?.end ?? id]);
    this.#reset(ids.filter((id) => this.table.runs.get(id)?.wanted));
    this.#advance();
  }

  /** Drops the results of these nodes and of those behind them, from the cache too. */
  reset(given: Iterable<string> = this.table.runs.keys()): void {
    const ids = dependents(this.table, this.#withContents(given));
    for (const { provenance } of this.#runsOf(ids)) if (provenance) this.#options.cache?.forget(provenance.key);
    this.#reset(ids);
    this.#advance();
  }

  /** For the innermost loop that the node lies in. It pauses when the present pass is over, with that pass's tables kept. */
  controlLoop(id: string, action: LoopAction): void {
    const end = this.table.flow.loops.around(id).at(-1)?.end;
    if (!end)
      throw new UserError(
        `${nameOf(this.table.get(id).node)} is not in a loop that has an end. Select a node that is.`,
      );
    if (action === 'cancel') return this.cancel([end]);
    // A loop that has finished goes on in the next pass of one around it.
    const ends = this.table.flow.loops.around(id).flatMap((loop) => loop.end ?? []);
    const open = ends.findLast((one) => !this.table.get(one).outputs) ?? end;
    if (action !== 'pause') this.#queue([this.table.get(open)]);
    if (action !== 'resume') for (const one of ends.slice(ends.indexOf(open))) this.#stepping.add(one);
    this.#advance();
  }

  /** Resolves when nothing is configuring or executing, and cancelled work has wound down. */
  async idle(): Promise<void> {
    while (this.#inFlight.size) await Promise.all(this.#inFlight);
  }

  #runsOf(ids: Iterable<string>): NodeRun[] {
    return [...ids].flatMap((id) => this.table.runs.get(id) ?? []);
  }

  #withContents(ids: Iterable<string>): string[] {
    return Nesting.of(this.table.document)
      .withContents(ids)
      .map(({ id }) => id);
  }

  #queue(targets: readonly NodeRun[]): void {
    const { graph, loops } = this.table.flow;
    const needed = this.#runsOf(graph.upstream(targets.map(({ node }) => node.id)));
    const ends = needed.filter(({ node }) => loops.own(node.id)?.end === node.id);
    // An end that failed may have taken a part of its pass.
    this.#reset(
      [...targets.filter(({ outdated }) => outdated), ...ends.filter(({ failed }) => failed)].map(
        ({ node }) => node.id,
      ),
    );
    for (const run of needed) {
      if (run.outputs || run.wanted) continue;
      Object.assign(run, { wanted: true, failed: false, messages: [], log: [] });
      this.#changed(run);
    }
    for (const end of ends) {
      this.#stepping.delete(end.node.id);
      if (this.table.loopOf(end.node.id)?.isPaused) this.#nextPass(end);
    }
  }

  #nextPass(end: NodeRun): void {
    for (const run of [...beginNextPass(this.table, this.table.flow.loops.own(end.node.id)!), end]) this.#changed(run);
  }

  #reset(ids: Iterable<string>, spared?: readonly LoopScope[]): void {
    for (const run of this.#runsOf(dependents(this.table, ids, spared))) {
      run.reset();
      this.#changed(run);
    }
  }

  #changed(run: NodeRun): void {
    this.#toVisit.add(run);
    for (const successor of this.table.successors(run)) this.#toVisit.add(successor);
    this.#options.onChange?.(run.node.id);
  }

  #advance(): void {
    for (const run of this.#toVisit) {
      this.#toVisit.delete(run);
      this.#ready.delete(run);
      if (this.table.runs.get(run.node.id) === run && !run.task && !run.outputs) this.#visit(run);
    }
    for (const run of this.#ready) {
      if (this.#executing >= MAX_EXECUTING) break;
      this.#ready.delete(run);
      if (run.wanted)
        this.#start(run, 'execute', (signal) =>
          this.#tasks.execute(run, signal, (outcome) => this.#conclude(run, outcome)),
        );
    }
  }

  #visit(run: NodeRun): void {
    if (this.table.loopOf(run.node.id)?.isPaused) return;
    const missing = this.table.predecessors(run).filter(({ outputs }) => !outputs);
    if (run.wanted && missing.length === 0) return void this.#ready.add(run);
    if (run.wanted && missing.some(({ wanted }) => !wanted)) {
      run.wanted = false;
      this.#changed(run);
    }
    // Executing configures a node anyway, and nobody could read the specs of each pass.
    if (run.wanted && isRepeating(this.table, run.node.id)) return void (run.stale = false);
    if (!run.stale || !missing.every(({ isSettled }) => isSettled)) return;
    if (++this.#configuredInTurn > CONFIGURED_IN_A_TURN) this.#hold(run);
    else this.#start(run, 'configure', (signal) => this.#tasks.configure(run, signal));
  }

  #hold(run: NodeRun): void {
    if (this.#held.size === 0) {
      const pause = setImmediate().then(() => {
        this.#inFlight.delete(pause);
        this.#configuredInTurn = 0;
        for (const one of this.#held) this.#toVisit.add(one);
        this.#held.clear();
        this.#advance();
      });
      this.#inFlight.add(pause);
    }
    this.#held.add(run);
  }

  #start(run: NodeRun, kind: 'configure' | 'execute', work: (signal: AbortSignal) => Promise<void>): void {
    const task = (run.task = { kind, stop: new AbortController() });
    run.stale = false;
    if (kind === 'execute') this.#countExecuting(1);
    const flight = work(task.stop.signal).then(() => {
      if (kind === 'execute') this.#countExecuting(-1);
      if (run.task === task) run.task = undefined;
      this.#inFlight.delete(flight);
      if (this.table.runs.get(run.node.id) === run) this.#changed(run);
      this.#advance();
    });
    this.#inFlight.add(flight);
    this.#options.onChange?.(run.node.id);
  }

  #countExecuting(change: 1 | -1): void {
    this.#executing += change;
    this.#options.cache?.noteExecuting(change);
  }

  #conclude(run: NodeRun, outcome: Exclude<Outcome, { kind: 'executed' }>): void {
    if (outcome.kind === 'again') {
      run.wanted = true;
      if (this.#stepping.has(run.node.id)) this.table.loopOf(run.node.id)!.isPaused = true;
      else this.#nextPass(run);
      return;
    }
    const culprit = outcome.kind === 'unconfigured' ? run : outcome.culprit;
    const ownLoops = this.table.flow.loops.around(culprit.node.id);
    if (outcome.kind === 'revised') {
      const affected = this.#runsOf(dependents(this.table, [culprit.node.id], ownLoops));
      const again = [run, ...affected.filter(({ wanted, outputs }) => wanted || outputs)];
      this.#reset([culprit.node.id], ownLoops);
      for (const one of again) one.wanted = true;
    } else if (outcome.kind === 'unconfigured') {
      run.failed = run.configuration!.messages.some(({ level }) => level === 'error');
    } else {
      if (culprit !== run) this.#reset([culprit.node.id], ownLoops);
      Object.assign(culprit, { failed: true, messages: [...culprit.messages, errorMessage(outcome.error)] });
    }
    if (run.failed) this.#tasks.catchFailure(run);
  }
}
