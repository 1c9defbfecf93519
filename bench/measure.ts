import { spawnSync } from 'node:child_process';
import { benchPath } from './benchmark.ts';

export interface Measurement {
  seconds: number;
  megabytes: number;
  /** Its standard output. */
  printed: string;
}

export const BENCH_HOME = benchPath('data', 'home');

/** Wall time and peak resident memory of a whole process, which writes the latter to file descriptor 3, in bytes. */
export function measureProgram(program: string, args: string[], environment: Record<string, string> = {}): Measurement {
  const started = performance.now();
  const { status, signal, output } = spawnSync(program, args, {
    env: { ...process.env, MILLRACE_HOME: BENCH_HOME, ...environment },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${signal ?? `exit status ${status}`}.\n${output[2]}`);
  return { seconds, megabytes: Number(String(output[3])) / 1e6, printed: String(output[1]) };
}

/** The same for Node, with these arguments. */
export const measure = (args: string[], environment?: Record<string, string>): Measurement =>
  measureProgram(process.execPath, ['--require', benchPath('report-memory.cjs'), ...args], environment);

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
