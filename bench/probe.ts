import { alignColumns } from '../cli/columns.ts';
import type { Benchmark, Figure } from './benchmark.ts';

const DECIMALS = { s: 2, ms: 0, MB: 0, '×': 2 };

function shown(value: number, unit: Figure['unit']): string {
  if (!unit) return value.toLocaleString('en-US');
  return `${value.toFixed(DECIMALS[unit])}${unit === '×' ? '' : ' '}${unit}`;
}

/** A figure that could not be measured, and so is NaN, misses any target. */
export const meetsTarget = ({ value, atMost, atLeast }: Figure): boolean =>
  (atMost === undefined || value <= atMost) && (atLeast === undefined || value >= atLeast);

function verdict(figure: Figure): string {
  const { atMost, atLeast, unit } = figure;
  const bounds = [
    ...(atLeast === undefined ? [] : [`at least ${shown(atLeast, unit)}`]),
    ...(atMost === undefined ? [] : [`at most ${shown(atMost, unit)}`]),
  ];
  return bounds.length ? `${bounds.join(', ')}: ${meetsTarget(figure) ? 'met' : 'MISSED'}` : '';
}

/** Prints the figures, and tells whether every target was met. Targets hold only at the benchmark's own size. */
export async function probe(benchmark: Benchmark, rows: number, runs: number): Promise<boolean> {
  const figures = await benchmark.measure(rows, runs);
  const isJudged = rows === benchmark.rows;
  const lines = figures.map((one) => [one.name, shown(one.value, one.unit), isJudged ? verdict(one) : '']);
  console.log(`\n${benchmark.title}, ${rows.toLocaleString('en-US')} rows:`);
  process.stdout.write(lines.map(alignColumns(lines, [false, true])).join(''));
  return !isJudged || figures.every(meetsTarget);
}
