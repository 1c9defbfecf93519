import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { AnnouncedVariable } from '../node/description.ts';
import { stopsNode, type Configuration } from '../node/lifecycle.ts';
import { Loop } from '../node/loop.ts';
import { isTable, isTableSpec } from '../node/ports.ts';
import { findNode, requireNode } from '../nodes/registry.ts';
import { inScope } from '../storage/scope.ts';
import { readsRemote } from '../table/pushdown.ts';
import { targetStamp } from './cache/fingerprint.ts';
import { ResultKeeper, type Provenance } from './cache/keeper.ts';
import type { ResultCache } from './cache/result-cache.ts';
import { configureRun } from './configuring.ts';
import { nameOf, portsOf } from './connections.ts';
import { Execution, type ExecutionOptions, type Outcome } from './execution.ts';
import { failureAt } from './flow/branches.ts';
import { joined, pushedBy } from './flow/flow-variables.ts';
import { describePass } from './flow/passes.ts';
import type { NodeRun, Outputs } from './node-run.ts';
import type { RunTable } from './run-table.ts';

export interface TaskOptions {
  /** Leaves results that are read once as plans. Otherwise every executed node has run over all rows and can be inspected. */
  fuse?: boolean;
  /** Keeps results, and brings them back whenever a node is configured as it was before. */
  cache?: ResultCache;
  /** A node's status may have changed. */
  onChange?: (id: string) => void;
}

/** Drawing each step of progress would take a core from the nodes. */
const PROGRESS_MILLISECONDS = 200;

const WAITING = {
  level: 'info',
  text: 'Its input columns are not known yet. Configure or execute the nodes before it.',
} as const;

const sameSpec = (a: unknown, b: unknown): boolean =>
  isTableSpec(a) && isTableSpec(b) ? a === b || a.equals(b) : isDeepStrictEqual(a, b);

function summaryOf({ node, configuration }: NodeRun): string | undefined {
  if (configuration?.awaited) return `Uses ${configuration.awaited.join(', ')}`;
  const isIncomplete = configuration?.messages.some(({ level, path }) => level === 'todo' && path !== undefined);
  try {
    return configuration?.settings && !isIncomplete
      ? findNode(node.type)?.summary?.(configuration.settings)
      : undefined;
  } catch {
    // A fault in this nicety must not stop the node.
    return undefined;
  }
}

/** The work that the scheduler starts for one node. Once its signal is aborted, a task changes nothing. */
export class Tasks {
  readonly #table: RunTable;
  readonly #options: TaskOptions;
  readonly #keeper?: ResultKeeper;

  constructor(table: RunTable, options: TaskOptions) {
    [this.#table, this.#options] = [table, options];
    this.#keeper = options.cache && new ResultKeeper(options.cache, table);
  }

  configure(run: NodeRun, signal: AbortSignal): Promise<void> {
    return inScope({ signal }, async () => {
      const configuration = await configureRun(this.#table, run);
      if (signal.aborted) return;
      this.#setConfiguration(run, configuration);
      const canExecute = configuration.specs && this.#table.predecessors(run).every(({ outputs }) => outputs);
      if (canExecute && configuration.isCutOff) return this.#setInactive(run);
      const keeper = this.#keeperOf(run);
      // A result that cannot be brought back is computed again when it is asked for.
      if (canExecute && keeper) await this.#restore(keeper, run, configuration, signal).catch(() => undefined);
    });
  }

  /** `conclude` gets every outcome but success. */
  execute(
    run: NodeRun,
    signal: AbortSignal,
    conclude: (outcome: Exclude<Outcome, { kind: 'executed' }>) => void,
  ): Promise<void> {
    const started = performance.now();
    const { onQueryProgress, ...reporters } = this.#reporters(run, signal);
    let provenance: Provenance | undefined;
    if (findNode(run.node.type)?.role === 'loop-start') run.loop ??= new Loop();
    this.#setVariables(run, run.configuration?.announced);
    const execution = new Execution(this.#table, run, {
      ...reporters,
      signal,
      results: this.#options.fuse ? 'fused' : 'settled',
      onConfigured: async (configuration) =>
        void (provenance = await this.#keeperOf(run)?.provenanceOf(run, configuration)),
    });
    return inScope({ signal, onProgress: onQueryProgress }, async () => {
      const outcome = await execution.perform();
      const { configuration, warnings, pushedVariables } = execution;
      const written = provenance && (await targetStamp(requireNode(run.node.type), configuration!.settings!));
      if (signal.aborted) return;
      if (configuration) this.#setConfiguration(run, configuration);
      run.wanted = false;
      run.progress = run.progressMessage = undefined;
      [run.messages, run.seconds] = [warnings, run.earlierSeconds + (performance.now() - started) / 1000];
      if (outcome.kind === 'again') run.earlierSeconds = run.seconds;
      if (outcome.kind !== 'executed') return conclude(outcome);
      if (outcome.inactive) return this.#setInactive(run);
      run.plans = execution.plans;
      this.#setVariables(run, pushedVariables);
      this.#setOutputs(run, outcome.outputs, provenance);
      if (provenance) this.#keeper?.keep(run, provenance, written);
      else run.fingerprint = randomUUID();
    });
  }

  /** A failed node between a Try and its Catch only switches its branch off. */
  catchFailure(run: NodeRun): void {
    const catcher = this.#table.flow.guards.catcherOf(run.node.id);
    if (!catcher || this.#table.flow.obstacleOf(run.node.id)) return;
    const message = run.status.messages.find(({ level }) => level === 'error')!.text;
    const pass = describePass(this.#table, run.node.id);
    run.messages = [
      {
        level: 'warning',
        text: `It failed${pass && ` in ${pass}`}, and ${nameOf(this.#table.get(catcher).node)} took over. ${message}`,
      },
    ];
    [run.failed, run.configuration] = [false, { valid: true, messages: [] }];
    this.#setInactive(run);
    run.failure = { catcher, message, nodeName: nameOf(run.node) };
  }

  /** Neither the passes of a loop are kept, nor what depends on a failure or on what a server holds just now. */
  #keeperOf({ node }: NodeRun): ResultKeeper | undefined {
    const isPassing = this.#table.flow.loops.around(node.id).length > 0 || findNode(node.type)?.role === 'catch';
    const asksServer =
      findNode(node.type)?.effects?.includes('network') ||
      this.#table.inputs(node).some((input) => isTable(input) && readsRemote(input.plan));
    return isPassing || asksServer ? undefined : this.#keeper;
  }

  async #restore(keeper: ResultKeeper, run: NodeRun, configuration: Configuration, signal: AbortSignal): Promise<void> {
    const replay = async (): Promise<Outputs> => {
      const outcome = await new Execution(this.#table, run, {
        ...this.#reporters(run, AbortSignal.abort()),
        signal,
        results: 'planned',
      }).perform();
      if (outcome.kind !== 'executed') throw new Error('The node no longer gives its cached result.');
      return outcome.outputs;
    };
    const provenance = await keeper.provenanceOf(run, configuration);
    const result = provenance && (await keeper.find(run, provenance, configuration, signal, replay));
    if (!result || signal.aborted) return;
    const { fingerprint, messages, log, flowVariables, seconds, internals } = result;
    Object.assign(run, { fingerprint, messages, seconds, restored: true, wanted: false, failed: false });
    this.#setVariables(run, flowVariables);
    for (const line of log) run.addToLog(line);
    if (internals !== undefined) run.setInternals(internals);
    this.#setOutputs(run, result.outputs, provenance);
  }

  #reporters(
    run: NodeRun,
    signal: AbortSignal,
  ): Pick<ExecutionOptions, 'onProgress' | 'onMessage' | 'onLog' | 'onInternals'> & {
    onQueryProgress(fraction: number): void;
  } {
    const report = (change: () => unknown): void => {
      if (signal.aborted) return;
      change();
      this.#options.onChange?.(run.node.id);
    };
    let [toldAt, timer] = [-Infinity, undefined as NodeJS.Timeout | undefined];
    const tell = (): void => {
      [toldAt, timer] = [performance.now(), undefined];
      if (run.progress !== undefined) this.#options.onChange?.(run.node.id);
    };
    const advance = (fraction: number): void => {
      if (signal.aborted) return;
      run.progress = fraction;
      const wait = toldAt + PROGRESS_MILLISECONDS - performance.now();
      if (wait > 0) timer ??= setTimeout(tell, wait).unref();
      else if (!timer) tell();
    };
    // The progress of queries stands in until the node reports its own.
    let reportsItself = false;
    return {
      onQueryProgress: (fraction) => void (reportsItself || advance(fraction)),
      onProgress(fraction) {
        reportsItself = true;
        advance(fraction);
      },
      onMessage: (text) => report(() => (run.progressMessage = text)),
      onLog: (line) => report(() => run.addToLog(line)),
      onInternals: (internals) => report(() => run.setInternals(internals)),
    };
  }

  #setConfiguration(run: NodeRun, configuration: Configuration): void {
    const [before, after] = [run.configuration?.specs ?? [], configuration.specs ?? []];
    const waits = !configuration.specs && !configuration.awaited && !configuration.messages.some(stopsNode);
    if (!run.configuration?.isCutOff !== !configuration.isCutOff) this.#outdateSuccessors(run);
    run.configuration = waits ? { ...configuration, messages: [...configuration.messages, WAITING] } : configuration;
    run.summary = summaryOf(run);
    run.touch();
    this.#setVariables(run, configuration.announced);
    if (before.length !== after.length || before.some((spec, i) => !sameSpec(spec, after[i])))
      this.#outdateSuccessors(run);
  }

  #setVariables(run: NodeRun, own: readonly AnnouncedVariable[] = []): void {
    const before = run.flowVariables;
    run.pushed = pushedBy(run.node.id, own);
    run.flowVariables = joined([this.#table.passing(run.node.id), run.pushed]);
    if (!isDeepStrictEqual(before, run.flowVariables)) this.#outdateSuccessors(run);
  }

  #setInactive(run: NodeRun): void {
    Object.assign(run, {
      inactive: true,
      wanted: false,
      fingerprint: 'inactive',
      failure: failureAt(this.#table, run.node.id),
    });
    this.#setVariables(run);
    this.#setOutputs(
      run,
      (portsOf(run.node)?.outputs ?? []).map(() => null),
      undefined,
    );
  }

  #setOutputs(run: NodeRun, outputs: Outputs, provenance: Provenance | undefined): void {
    const { id } = run.node;
    run.provenance = provenance;
    run.setOutputs(outputs);
    if (this.#table.flow.loops.own(id)?.end === id) this.#table.loopOf(id)?.close();
    this.#outdateSuccessors(run);
  }

  #outdateSuccessors(run: NodeRun): void {
    for (const successor of this.#table.successors(run)) successor.stale = true;
  }
}
