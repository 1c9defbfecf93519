import { randomUUID } from 'node:crypto';
import { UserError } from '../../errors.ts';
import { rebatch } from '../../table/batch.ts';
import type { TableSpecJson } from '../../table/column.ts';
import { knownRowCount, readBatches } from '../../table/read.ts';
import type { TableSpec } from '../../table/spec.ts';
import type { Table } from '../../table/table.ts';
import type { ExecutionContext } from '../context.ts';
import type { JobAddress } from './job.ts';
import { callJob, packWhole, type Call } from './submit.ts';
import type { PackedTable } from './table-data.ts';
import { sharedBatch } from './transfer.ts';

/** What the job of a parallel node gets as its settings. */
export interface ChunkSettings<Settings> {
  settings: Settings;
  outputs: TableSpecJson[];
}

export interface ChunkedWork {
  job: JobAddress;
  table: Table;
  others: readonly Table[];
  settings: unknown;
  outputs: readonly TableSpec[];
  chunkSize?: number;
  failsInOrder?: boolean;
}

/** Enough chunks to keep every thread busy with slow rows, and few enough not to slow down quick ones. */
function automaticSize(rows: number, columns: number): number {
  const size = Math.max(1, Math.min(Math.ceil(rows / 128), 65_536, Math.floor(500_000 / (columns + 1))));
  // DuckDB's own chunks then need not be cut.
  return size > 2048 ? size - (size % 2048) : size;
}

/** Runs the job on each chunk of the table, several at a time, and collects the outputs in the order of the chunks. */
export async function runChunks(
  { job, table, others, settings, outputs, chunkSize, failsInOrder }: ChunkedWork,
  context: ExecutionContext,
): Promise<Table[]> {
  const total = Math.max(1, knownRowCount(table.plan.relation) ?? table.plan.relation.estimatedRows);
  const size = chunkSize ?? automaticSize(total, table.spec.size);
  if (!Number.isSafeInteger(size) || size < 1)
    throw new UserError(`A chunk cannot have ${size} rows. Give a whole number from 1.`);
  const shared: PackedTable[] = [];
  for (const other of others) {
    const packed = await packWhole(other);
    shared.push({ ...packed, batch: sharedBatch(packed.batch), sharedAs: `input ${shared.length}` });
  }

  const { executor } = context;
  const containers = outputs.map((spec) => context.createDataContainer(spec));
  const jobSettings: ChunkSettings<unknown> = { settings, outputs: outputs.map((spec) => spec.toJSON()) };
  const [request, spec] = [
    { module: job.module, name: job.name, settings: jobSettings, work: randomUUID() },
    table.spec.toJSON(),
  ];
  const stop = new AbortController();
  const signal = AbortSignal.any([context.signal, stop.signal]);
  const onOutput: Call['onOutput'] = (event) => {
    if (event.kind === 'log') return context.log(event.line);
    return event.kind === 'batch' && !signal.aborted && containers[event.table].addBuffers(event.batch);
  };

  const running: Promise<unknown>[] = [];
  let [start, rowsDone] = [0, 0];
  const submit = (chunk: PackedTable): void => {
    const { length } = chunk.batch;
    let counted = 0;
    const onProgress = (fraction: number, message?: string): void => {
      const rows = Math.max(counted, Math.min(1, fraction) * length);
      [rowsDone, counted] = [rowsDone + rows - counted, rows];
      context.setProgress(rowsDone / total, message);
    };
    const call = callJob(
      { ...request, inputs: [chunk, ...shared] },
      { executor, signal, onProgress, onOutput, turn: running.at(-1), failsInOrder },
    );
    running.push(call);
    call.then(
      () => onProgress(1),
      (error: unknown) => stop.abort(error),
    );
  };

  try {
    for await (const batch of rebatch(readBatches(table.plan), size)) {
      submit({ spec, batch, start });
      start += batch.length;
      if (running.length > 2 * executor.concurrency) await running.shift();
      signal.throwIfAborted();
    }
    await Promise.all(running);
  } catch (error) {
    // The first failure is the reason; the others are the chunks that it stopped.
    stop.abort(error);
    await Promise.allSettled(running);
    context.checkCanceled();
    throw stop.signal.reason;
  }
  const tables: Table[] = [];
  for (const container of containers) tables.push(await container.close());
  return tables;
}
