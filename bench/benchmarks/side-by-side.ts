import type { Benchmark, Figure } from '../benchmark.ts';
import { PEER_NAMES, peerNamed } from '../peers.ts';
import { LIMIT, MILLRACE, race, type Standings } from '../race.ts';
import { TASKS } from '../tasks.ts';

/** The names that an environment variable lists, or all. */
const chosen = (variable: string, name: string): boolean => process.env[variable]?.split(',').includes(name) ?? true;

const timeRatio = (standings: Standings, name: string, other: string): number =>
  standings.get(name)!.seconds / standings.get(other)!.seconds;

function meanRatio(all: readonly Standings[], name: string, other: string): number {
  const ratios = all.filter((one) => one.has(name)).map((one) => timeRatio(one, name, other));
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

function cellOf(standings: Standings, name: string): string {
  const [own, limit] = [standings.get(name), standings.get(LIMIT)!];
  if (own === limit) return `${limit.seconds.toFixed(1)} s, ${limit.megabytes.toFixed(0)} MB`;
  return own ? `${(own.seconds / limit.seconds).toFixed(2)}× (${(own.megabytes / limit.megabytes).toFixed(1)}×)` : '';
}

export default {
  title: 'Ten tasks side by side',
  rows: 10_000_000,
  alsoAt: 1_000_000,
  async measure(rows, runs) {
    const tasks = TASKS.filter(({ name }) => chosen('BENCH_TASKS', name));
    const peers = PEER_NAMES.filter((name) => chosen('BENCH_PEERS', name)).map(peerNamed);
    const names = [LIMIT, MILLRACE, ...peers.map(({ name }) => name)];
    console.log(
      `\n${peers.map(({ name, version }) => `${name} ${version}. `).join('')}Time (peak memory) against DuckDB:`,
    );
    console.log(`| Task | ${names.join(' | ')} |\n|${' --- |'.repeat(names.length + 1)}`);
    const all: Standings[] = [];
    for (const task of tasks) {
      all.push(await race(task, rows, runs, peers));
      console.log(`| ${task.name} | ${names.map((name) => cellOf(all.at(-1)!, name)).join(' | ')} |`);
    }
    const means = names.slice(1).map((name) => `${meanRatio(all, name, LIMIT).toFixed(2)}×`);
    console.log(`| Geometric mean | | ${means.join(' | ')} |`);

    const relational = all.filter((_, i) => !tasks[i].runsScript).map((one) => timeRatio(one, MILLRACE, LIMIT));
    const leads: Record<string, number> = { pandas: 4, Flowfile: 1 };
    return [
      { name: 'Millrace against DuckDB, mean', value: meanRatio(all, MILLRACE, LIMIT), unit: '×', atMost: 1.25 },
      { name: '  the worst relational task', value: Math.max(...relational), unit: '×', atMost: 1.6 },
      ...peers.map(({ name }): Figure => ({
        name: `${name} against Millrace, mean`,
        value: meanRatio(all, name, MILLRACE),
        unit: '×',
        atLeast: leads[name],
      })),
    ];
  },
} satisfies Benchmark;
