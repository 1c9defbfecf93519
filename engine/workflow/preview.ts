import { quoted, UserError } from '../errors.ts';
import { ExecutionContext } from '../node/context.ts';
import { HIDDEN_PORT, VARIABLES_PORT, type Effect } from '../node/description.ts';
import { configureNode, executeNode, stopsNode } from '../node/lifecycle.ts';
import { isTable, VARIABLES, type PortObject } from '../node/ports.ts';
import { prepareInput } from '../node/run.ts';
import type { Resource } from '../relation/relation.ts';
import { hold } from '../storage/scope.ts';
import { leadingRows } from '../table/leading-rows.ts';
import { planResources } from '../table/plan.ts';
import { readsRemote } from '../table/pushdown.ts';
import { knownRowCount } from '../table/read.ts';
import { readsFiles, storeTable } from '../table/store.ts';
import type { Table } from '../table/table.ts';
import { nameOf, portsOf } from './connections.ts';
import type { WorkflowNode } from './document.ts';
import { isCutOff } from './flow/branches.ts';
import type { NodeRun } from './node-run.ts';
import type { RunTable } from './run-table.ts';

const SAMPLE_ROWS = 100_000;
const REMOTE_SAMPLE_ROWS = 5000;
const SAMPLE_CELLS = 1_000_000;
const MAX_SAMPLES = 12;
/** A result that may be larger, such as a cross join's, is cut too. */
const MAX_RESULT_ROWS = 10 * SAMPLE_ROWS;

const NEVER_PREVIEWED: Record<Effect, string> = {
  writes: 'writes files',
  script: 'runs a script',
  network: 'uses the network',
};

export interface Sampled {
  value: PortObject | null;
  /** Set when the value comes from only this many of the first rows of some table. */
  sampledRows?: number;
  /** The columns that the node adds, renames or computes anew. */
  changed?: string[];
}

/** Its message already names the node that it is about. */
class NoPreview extends UserError {}

async function storeFirstRows(table: Table, count: number): Promise<Table> {
  const leading = leadingRows(table, count);
  const stored = leading && (await storeTable(leading.slice(0, count)));
  return stored && knownRowCount(stored.plan.relation) === count ? stored : storeTable(table.slice(0, count));
}

/** The first rows of a table, stored, so that each keystroke does not find them anew. */
async function sampleOf({ value, sampledRows }: Sampled): Promise<Sampled> {
  if (!isTable(value)) return { value, sampledRows };
  const most = readsRemote(value.plan) ? REMOTE_SAMPLE_ROWS : SAMPLE_ROWS;
  const limit = Math.max(100, Math.min(most, Math.floor(SAMPLE_CELLS / (value.spec.size + 1) / 100) * 100));
  const { relation } = value.plan;
  if (relation.kind === 'stored' && relation.source.rowCount <= limit) return { value, sampledRows };
  const stored = await storeFirstRows(value, limit + 1);
  const isCut = knownRowCount(stored.plan.relation)! > limit;
  // Its domains are its own: the whole table's would take a pass over all of it.
  const sample = stored.withOwnDomains();
  return isCut ? { value: sample.slice(0, limit), sampledRows: limit } : { value: stored, sampledRows };
}

function changedColumns(output: Table, inputs: readonly Table[]): string[] {
  if (inputs.length === 0) return [];
  const identities = ({ spec, plan }: Table): string[] =>
    spec.columns.map(({ name }, i) => `${plan.columns[i].id} ${name}`);
  const [before, after] = [new Set(inputs.flatMap(identities)), identities(output)];
  // A node that builds its table anew keeps no ids, and then only the names tell.
  return after.some((one) => before.has(one))
    ? output.spec.names.filter((_, i) => !before.has(after[i]))
    : output.spec.names.filter((name) => !inputs.some(({ spec }) => spec.has(name)));
}

/** Shows what settings would give without executing anything: from samples, and never through a node with effects. */
export class Previewer {
  readonly #table: RunTable;
  /** By what they were made from: a node's output, and the revisions of all nodes up to it. */
  readonly #samples = new Map<string, Sampled & { resources: Resource[] }>();

  constructor(table: RunTable) {
    this.#table = table;
  }

  /** Call it in a scope, which then holds the result. */
  async output(run: NodeRun, candidate: WorkflowNode, port: number, signal: AbortSignal): Promise<Sampled> {
    const result = await this.#evaluate(run, candidate, port, signal);
    return isTable(result.value) &&
      (readsFiles(result.value) || result.value.plan.relation.estimatedRows > MAX_RESULT_ROWS)
      ? { ...result, ...(await sampleOf(result)) }
      : result;
  }

  clear(): void {
    for (const key of this.#samples.keys()) this.#drop(key);
  }

  async #evaluate(run: NodeRun, node: WorkflowNode, port: number, signal: AbortSignal): Promise<Sampled> {
    const read = new Set<string>();
    const instance = this.#table.instanceOf(run, node, read);
    const { definition } = instance;
    const [effect] = definition.effects ?? [];
    if (effect)
      throw new NoPreview(
        `${nameOf(node)} ${NEVER_PREVIEWED[effect]}, so it never runs in a preview. Execute it to see its result.`,
      );
    if (definition.role === 'loop-end')
      throw new NoPreview(`${nameOf(node)} ends a loop, which never runs in a preview. Execute it to see its result.`);
    if (isCutOff(this.#table, node)) throw new NoPreview(`${nameOf(node)} lies on a branch that is switched off.`);

    const samples: Sampled[] = [];
    for (const source of this.#table.sources(node))
      samples.push(
        source ? await this.#sample(this.#table.get(source.from), source.fromPort, signal) : { value: null },
      );
    const inputs = await Promise.all(samples.map(({ value }) => prepareInput(definition, value)));
    const configuration = await configureNode(
      instance,
      inputs.map((input) => input && input.spec),
    );
    const inScope = this.#table.inScope(node.id);
    const awaited = [...read].find((name) => inScope.get(name)?.isPending);
    if (awaited)
      throw new NoPreview(`${nameOf(node)} needs the variable ${quoted(awaited)}. Execute the nodes before it.`);
    if (!configuration.specs) throw new UserError(configuration.messages.find(stopsNode)!.text);

    let sampledRows = samples.find((sample) => sample.sampledRows)?.sampledRows;
    const ignore = (): void => undefined;
    const context = new ExecutionContext({
      signal,
      variables: instance.variables,
      configuredSpecs: () => configuration.specs!,
      preview: { rows: SAMPLE_ROWS, onPartial: (rows) => (sampledRows = rows) },
      ...{
        setWarning: ignore,
        onProgress: ignore,
        onMessage: ignore,
        onLog: ignore,
        onInternals: ignore,
        onVariable: ignore,
      },
    });
    const value = (await executeNode(definition, configuration, inputs, context))[port] ?? null;
    return { value, sampledRows, changed: isTable(value) ? changedColumns(value, inputs.filter(isTable)) : [] };
  }

  async #sample(run: NodeRun, port: number, signal: AbortSignal): Promise<Sampled> {
    if (port === HIDDEN_PORT || portsOf(run.node)?.outputs[port]?.kind === VARIABLES_PORT) return { value: VARIABLES };
    const upstream = run.outputs ? [run.node.id] : [...this.#table.graph.upstream([run.node.id])];
    const key = `${port} of ${upstream.map((id) => this.#table.get(id).revision).join()}`;
    const known = this.#samples.get(key);
    if (known) hold(known.resources);
    const sample = known ?? (await this.#makeSample(run, port, signal));
    const resources = isTable(sample.value) ? planResources(sample.value.plan) : [];
    for (const resource of resources) resource.retain();
    this.#drop(key);
    this.#samples.set(key, { ...sample, resources });
    for (const old of [...this.#samples.keys()].slice(0, -MAX_SAMPLES)) this.#drop(old);
    return sample;
  }

  async #makeSample(run: NodeRun, port: number, signal: AbortSignal): Promise<Sampled> {
    try {
      return await sampleOf(
        run.outputs ? { value: run.outputs[port] } : await this.#evaluate(run, run.node, port, signal),
      );
    } catch (error) {
      if (error instanceof NoPreview || !(error instanceof UserError)) throw error;
      throw new NoPreview(`${nameOf(run.node)}, before this node, gives no rows yet. ${error.message}`);
    }
  }

  #drop(key: string): void {
    for (const resource of this.#samples.get(key)?.resources ?? []) resource.release();
    this.#samples.delete(key);
  }
}
