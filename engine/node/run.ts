import { quoted, UserError } from '../errors.ts';
import type { SettingValues } from '../settings/models.ts';
import { QueryError } from '../storage/query-error.ts';
import { checkTable, isCostly, isStored, snapshotOf } from '../table/store.ts';
import { ExecutionContext, type ExecutionHost } from './context.ts';
import type { NodeDefinition } from './define.ts';
import { inputPorts, type MemoryPolicy, type Variable } from './description.ts';
import type { JobExecutor } from './jobs/perform.ts';
import { configureNode, executeNode, portsFor, stopsNode } from './lifecycle.ts';
import { isTable, type PortObject } from './ports.ts';

export interface RunOptions {
  signal?: AbortSignal;
  variables?: readonly Variable[];
  memory?: MemoryPolicy;
  onWarning?: (text: string) => void;
  onProgress?: (fraction: number) => void;
  onMessage?: (text: string) => void;
  onLog?: (line: string) => void;
  onInternals?: (internals: unknown) => void;
  onVariable?: (variable: Variable) => void;
  /** Runs jobs and parallel nodes in place of the shared worker threads. */
  executor?: JobExecutor;
}

/** The input as the node must see it. */
export async function prepareInput(definition: NodeDefinition, input: PortObject | null): Promise<PortObject | null> {
  return definition.needsDomains && isTable(input) ? input.withSpec(await input.specWithDomains()) : input;
}

/** Runs a result over all its rows: stored if it is costly or unrepeatable, and otherwise kept as a view. */
export async function settleResult(
  definition: NodeDefinition,
  result: PortObject | null,
  memory?: MemoryPolicy,
): Promise<PortObject | null> {
  if (!isTable(result)) return result;
  return (definition.unrepeatable && !isStored(result)) || isCostly(result)
    ? snapshotOf(result, memory === 'disk' ? 'disk' : 'memory')
    : checkTable(result);
}

/** Configures and executes one node outside a workflow. Call it in a scope, which then holds the results. */
export async function runAlone(
  declared: NodeDefinition,
  settings: SettingValues,
  given: readonly (PortObject | null)[],
  options: RunOptions = {},
): Promise<(PortObject | null)[]> {
  const definition = { ...declared, ...portsFor(declared, settings) };
  const ports = inputPorts(definition, given.length - definition.inputs.length);
  if (given.slice(ports.length).some(Boolean)) {
    throw new UserError(
      `${quoted(definition.name)} has ${ports.length} inputs, but was given ${given.length}. Give one for each.`,
    );
  }
  const inputs = await Promise.all(ports.map((_, i) => prepareInput(definition, given[i] ?? null)));
  const variables = new Map(options.variables?.map((variable) => [variable.name, variable]));
  const configuration = await configureNode(
    { definition, settings, variables, folder: process.cwd() },
    inputs.map((input) => input && input.spec),
  );
  const problem = configuration.messages.find(stopsNode);
  if (problem) throw new UserError(problem.text, { path: problem.path, span: problem.span });

  const warnings = new Set(configuration.messages.map(({ text }) => text));
  const host: ExecutionHost = {
    variables,
    memory: options.memory,
    signal: options.signal ?? new AbortController().signal,
    setWarning: (text) => warnings.add(text),
    onProgress: (fraction) => options.onProgress?.(fraction),
    onMessage: (text) => options.onMessage?.(text),
    onLog: (line) => options.onLog?.(line),
    onInternals: (internals) => options.onInternals?.(internals),
    onVariable: (variable) => options.onVariable?.(variable),
    configuredSpecs: () => configuration.specs!,
    executor: options.executor,
  };
  const context = new ExecutionContext(host);
  try {
    const results: (PortObject | null)[] = [];
    for (const result of await executeNode(definition, configuration, inputs, context)) {
      results.push(await settleResult(definition, result, options.memory));
    }
    for (const text of warnings) options.onWarning?.(text);
    return results;
  } catch (error) {
    if (error instanceof QueryError && (await definition.revise?.(configuration.settings!, context))) {
      return runAlone(definition, settings, given, options);
    }
    throw error;
  }
}
