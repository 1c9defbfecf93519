import { HIDDEN_PORT, type NodeMessage, type NodeState, type Variable } from '../node/description.ts';
import type { Configuration } from '../node/lifecycle.ts';
import type { Loop } from '../node/loop.ts';
import { isTable, VARIABLES, type PortObject } from '../node/ports.ts';
import type { Resource } from '../relation/relation.ts';
import { planResources, type Plan } from '../table/plan.ts';
import { placementOf } from '../table/pushdown.ts';
import { knownRowCount } from '../table/read.ts';
import type { Provenance } from './cache/keeper.ts';
import type { WorkflowNode } from './document.ts';
import type { GuardedFailure } from './flow/branches.ts';
import type { FlowVariable } from './flow/flow-variables.ts';
import type { NodeStatus } from './status.ts';

export type Outputs = readonly (PortObject | null)[];

/** No variable has this name. It is noted for a node that goes through all of them, and so depends on new ones too. */
export const EVERY_VARIABLE = '';

/** Notes which variables a node looks up, so that changing another does not reset it. */
class WatchedVariables extends Map<string, Variable> {
  readonly #notice: (name: string) => unknown;

  constructor(variables: readonly Variable[], notice: (name: string) => unknown) {
    super(variables.map((variable) => [variable.name, variable]));
    this.#notice = notice;
  }

  override get(name: string): Variable | undefined {
    this.#notice(name);
    return super.get(name);
  }

  override has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  override entries(): MapIterator<[string, Variable]> {
    for (const name of [EVERY_VARIABLE, ...super.keys()]) this.#notice(name);
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, Variable]> {
    return this.entries();
  }

  override values(): MapIterator<Variable> {
    return new Map(this.entries()).values();
  }

  override forEach(...args: Parameters<Map<string, Variable>['forEach']>): void {
    new Map(this.entries()).forEach(...args);
  }
}

const OUTDATED: NodeMessage = {
  level: 'warning',
  text: 'The file has changed since it was read. Execute this node to read it again.',
};
const MAX_LOG_LINES = 1000;
const MAX_LOG_LINE = 2000;

let lastRevision = 0;

/** What the scheduler knows about one node. */
export class NodeRun {
  node: WorkflowNode;
  /** It must be configured again. */
  stale = true;
  /** It is to execute as soon as its inputs have. */
  wanted = false;
  /** Aborting it disowns the work in flight, which must then change nothing. */
  task?: { kind: 'configure' | 'execute'; stop: AbortController };
  configuration?: Configuration;
  summary?: string;
  /** From its last execution. */
  messages: NodeMessage[] = [];
  /** Its own variables. Until it is executed, those that it has announced. */
  pushed: readonly FlowVariable[] = [];
  /** All that go on from it: those of the nodes before it, and then its own. */
  flowVariables: readonly FlowVariable[] = [];
  /** For the start of a loop. */
  loop?: Loop;
  /** It, or a node before it, has failed between a Try and its Catch. */
  failure?: GuardedFailure;
  /** How its tables were computed. What these read may be gone, so they are only to be shown. */
  plans: readonly (Plan | undefined)[] = [];
  internals?: unknown;
  log: string[] = [];
  /** Changes whenever `internals` or `log` does. */
  viewRevision?: number;
  /** Where there is a cache: what the outputs were computed from, and what stands for their content. */
  provenance?: Provenance;
  fingerprint?: string;
  /** A file that it read has changed since. */
  outdated = false;
  failed = false;
  inactive = false;
  progress?: number;
  progressMessage?: string;
  seconds?: number;
  earlierSeconds = 0;
  /** Its result came from the cache. */
  restored = false;
  revision = ++lastRevision;
  readonly variablesSeen = new Set<string>();
  #outputs?: Outputs;
  #retained: Resource[] = [];

  constructor(node: WorkflowNode) {
    this.node = node;
  }

  get outputs(): Outputs | undefined {
    return this.#outputs;
  }

  get isSettled(): boolean {
    return !this.stale && this.task?.kind !== 'configure';
  }

  /** Known as soon as the switch before it is configured. */
  get isInactive(): boolean {
    return this.#outputs ? this.inactive : !!this.configuration?.isCutOff;
  }

  get state(): NodeState {
    if (this.#outputs) return this.inactive ? 'inactive' : 'executed';
    if (this.task?.kind === 'execute') return 'executing';
    if (this.wanted) return 'queued';
    if (this.failed) return 'failed';
    if (this.isInactive) return 'inactive';
    return this.configuration?.specs ? 'configured' : 'not-configured';
  }

  get status(): NodeStatus {
    const messages = [...(this.configuration?.messages ?? []), ...this.messages, ...(this.outdated ? [OUTDATED] : [])];
    const { state, summary, progress, progressMessage, revision, viewRevision } = this;
    const runsOn = this.#outputs
      ?.filter(isTable)
      .map(({ plan }) => placementOf(plan)?.engine.name)
      .find(Boolean);
    return {
      state,
      messages: [...new Map(messages.map((message) => [`${message.path} ${message.text}`, message])).values()],
      rows:
        this.#outputs?.map((output) => (isTable(output) ? (knownRowCount(output.plan.relation) ?? null) : null)) ?? [],
      ...(state === 'executing' && { progress, progressMessage }),
      ...(this.outdated && { outdated: true }),
      ...(this.restored && { restored: true }),
      ...(runsOn && { runsOn }),
      summary,
      seconds: this.seconds ?? (this.earlierSeconds || undefined),
      revision,
      viewRevision,
    };
  }

  /** `null` when the output is switched off, and `undefined` when its spec is not known. */
  specAt(port: number): unknown {
    if (port === HIDDEN_PORT) return this.isInactive ? null : VARIABLES.spec;
    return this.#outputs ? (this.#outputs[port]?.spec ?? null) : this.configuration?.specs?.[port];
  }

  outputAt(port: number): PortObject | null | undefined {
    return port === HIDDEN_PORT ? this.#outputs && (this.inactive ? null : VARIABLES) : this.#outputs?.[port];
  }

  /** What it has looked up among these. */
  seenAmong(variables: ReadonlyMap<string, Variable>): unknown[] {
    const names = [...(this.variablesSeen.has(EVERY_VARIABLE) ? variables.keys() : this.variablesSeen)];
    return names.map((name) => [name, variables.get(name)?.type, variables.get(name)?.value]);
  }

  watch(variables: readonly Variable[], read?: Set<string>): ReadonlyMap<string, Variable> {
    return new WatchedVariables(variables, (name) => [this.variablesSeen.add(name), read?.add(name)]);
  }

  /** Keeps what the outputs read, and lets go of what the previous ones did. */
  setOutputs(outputs: Outputs | undefined): void {
    const retained = outputs?.filter(isTable).flatMap(({ plan }) => planResources(plan)) ?? [];
    for (const resource of retained) resource.retain();
    for (const resource of this.#retained) resource.release();
    [this.#outputs, this.#retained] = [outputs, retained];
    this.touch();
  }

  addToLog(line: string): void {
    if (this.log.length > MAX_LOG_LINES) return;
    this.log.push(this.log.length < MAX_LOG_LINES ? line.slice(0, MAX_LOG_LINE) : '… further lines are not shown');
    this.viewRevision = ++lastRevision;
  }

  setInternals(internals: unknown): void {
    [this.internals, this.viewRevision] = [internals, ++lastRevision];
  }

  touch(): void {
    this.revision = ++lastRevision;
  }

  /** Queues it for the next pass of a loop, which is its own if it is `theStart`. */
  repeat(theStart: boolean): void {
    const [loop, earlierSeconds] = [theStart ? this.loop : undefined, this.seconds ?? this.earlierSeconds];
    if (theStart) this.loop = undefined;
    this.reset();
    Object.assign(this, { loop, earlierSeconds, wanted: true });
  }

  /** Stops its work and forgets its results. */
  reset(): void {
    this.task?.stop.abort();
    this.setOutputs(undefined);
    this.loop?.close();
    [this.earlierSeconds, this.plans] = [0, []];
    this.loop = this.failure = this.task = this.progress = this.progressMessage = this.seconds = undefined;
    this.wanted = this.failed = this.inactive = this.outdated = this.restored = false;
    [this.messages, this.pushed, this.flowVariables, this.log] = [[], [], [], []];
    this.internals = this.viewRevision = this.provenance = this.fingerprint = undefined;
    this.variablesSeen.clear();
    this.stale = true;
  }
}
