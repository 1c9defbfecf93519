import { join } from 'node:path';
import { dist, root } from '../scripts/project.mjs';

/** Something that a benchmark measured, and its target if it has one. */
export interface Figure {
  name: string;
  value: number;
  unit?: 's' | 'ms' | 'MB' | '×';
  atMost?: number;
  atLeast?: number;
}

/** What each file in bench/benchmarks exports as its default. */
export interface Benchmark {
  title: string;
  /** The size for which the targets hold. */
  rows: number;
  /** A second size, which is measured without targets. */
  alsoAt?: number;
  /** Throws when a result is wrong. */
  measure(rows: number, runs: number): Promise<Figure[]> | Figure[];
}

export const benchPath = (...parts: string[]): string => join(root, 'bench', ...parts);

export function millraceRun(workflow: string, variables: Record<string, string>): string[] {
  const assignments = Object.entries(variables).flatMap(([name, value]) => ['--var', `${name}=${value}`]);
  return [join(dist, 'cli.js'), 'run', workflow, ...assignments];
}

/** Arguments for a process that does nothing but run `sql` in DuckDB. */
export const handWritten = (sql: string): string[] => [benchPath('run-sql.mjs'), sql];
