import type DuckDB from '@duckdb/node-bindings';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { sqlText } from '../relation/duckdb/literals.ts';
import { bindings } from './bindings.ts';
import { removeScratchFolder, scratchFolder } from './scratch.ts';

export interface DatabaseLimits {
  /** Past this, tables and queries spill to disk. Half of the machine's memory unless given. */
  memoryMegabytes?: number;
  /** One for each core unless given. */
  threads?: number;
}

const MAX_IDLE = 3;
const TRACKING = 'SET enable_progress_bar = true; SET enable_progress_bar_print = false; SET progress_bar_time = 0;';

const fromEnvironment = (name: string): number | undefined => Math.floor(Number(process.env[name])) || undefined;

let limits: DatabaseLimits = {};
let opening: Promise<DuckDB.Database> | undefined;
let attaching: Promise<void> | undefined;
const connections = new Set<DuckDB.Connection>();
const idle: DuckDB.Connection[] = [];
const connecting = new Set<Promise<unknown>>();

export function limitSettings(): { memory_limit: string; threads?: string } {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const megabytes = fromEnvironment('MILLRACE_MEMORY_MB') ?? limits.memoryMegabytes ?? Math.floor(memory / 2e6);
  const threads = fromEnvironment('MILLRACE_THREADS') ?? limits.threads;
  return { memory_limit: `${megabytes}MB`, ...(threads && { threads: String(threads) }) };
}

async function open(): Promise<DuckDB.Database> {
  const duckdb = bindings();
  const config = duckdb.create_config();
  const settings = {
    ...limitSettings(),
    temp_directory: join(scratchFolder(), 'spill'),
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    // The compiler picks each join's sides; DuckDB takes any text file that it has not sniffed for 42 rows.
    // Turning "the first row of each group" into an aggregate is slower, and fails on a stored table's row numbers.
    disabled_optimizers: 'join_order,build_side_probe_side,top_n_window_elimination',
    enable_external_file_cache: 'false',
  };
  for (const [name, value] of Object.entries(settings)) duckdb.set_config(config, name, value);
  return duckdb.open(':memory:', config);
}

/** A new connection to the process's one database. Give it back with `disconnect`. */
export function connect(): Promise<DuckDB.Connection> {
  const connected = (opening ??= open()).then(async (database) => {
    const connection = await bindings().connect(database);
    connections.add(connection);
    return connection;
  });
  connecting.add(connected);
  return connected.finally(() => connecting.delete(connected));
}

export function disconnect(connection: DuckDB.Connection): void {
  if (connections.delete(connection)) bindings().disconnect_sync(connection);
}

/**
 * A connection that reports its queries' progress. Setting that up costs as much as a small query, so one that `isClean`
 * afterwards, having neither failed nor changed a setting, serves the next.
 */
export async function withTrackedConnection<Result>(
  isClean: () => boolean,
  use: (connection: DuckDB.Connection) => Promise<Result>,
): Promise<Result> {
  const known = idle.pop();
  const connection = known ?? (await connect());
  try {
    if (!known) await bindings().query(connection, TRACKING);
    const result = await use(connection);
    if (isClean() && idle.length < MAX_IDLE && opening) idle.push(connection);
    else disconnect(connection);
    return result;
  } catch (error) {
    disconnect(connection);
    throw error;
  }
}

async function administer(sql: string): Promise<void> {
  const connection = await connect();
  try {
    await bindings().query(connection, sql);
  } finally {
    disconnect(connection);
  }
}

/** Makes the catalog `disk` available: a compressed database file that lives as long as the process. */
export function attachDisk(): Promise<void> {
  const path = sqlText(join(scratchFolder(), 'tables.duckdb'));
  return (attaching ??= administer(`ATTACH ${path} AS disk (STORAGE_VERSION 'latest', RECOVERY_MODE 'no_wal_writes')`));
}

export async function setDatabaseLimits(wanted: DatabaseLimits): Promise<void> {
  limits = wanted;
  if (!opening) return;
  const { memory_limit: memory, threads } = limitSettings();
  await administer(`SET memory_limit = '${memory}'; ${threads ? `SET threads = ${threads}` : 'RESET threads'}`);
}

export const isDatabaseOpen = (): boolean => opening !== undefined;

/** Drops every table and removes all temporary files. */
export async function closeDatabase(): Promise<void> {
  const database = opening;
  [opening, attaching] = [undefined, undefined];
  // Closing while another thread connects would crash the process.
  await Promise.allSettled(connecting);
  for (const connection of idle.splice(0)) disconnect(connection);
  for (const connection of connections) bindings().interrupt(connection);
  if (database) bindings().close_sync(await database);
  removeScratchFolder();
}
