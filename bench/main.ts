// To add a benchmark, add a file to bench/benchmarks. Exits with 1 when results disagree or a target is missed.
import { version as duckdbVersion } from '@duckdb/node-api';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { basename } from 'node:path';
import { reportError } from '../cli/terminal.ts';
import { benchPath, type Benchmark } from './benchmark.ts';
import { probe } from './probe.ts';

function count(text: string): number {
  if (Number.isSafeInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number above 0, such as 1000 or 1e6.');
}

const all = readdirSync(benchPath('benchmarks')).map((file) => basename(file, '.ts'));

await new Command('npm run bench --')
  .addArgument(new Argument('[names...]', 'the benchmarks to run').choices(all).default(all))
  .option('--rows <number>', "the input's size, instead of the one that the targets are for", count)
  .option('--runs <number>', 'timed runs of each contender', count, 3)
  .action(async (names: string[], { rows, runs }: { rows?: number; runs: number }) => {
    const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
    console.log(`${machine}; Node ${process.version}, DuckDB ${duckdbVersion()}`);
    for (const name of names) {
      const benchmark: Benchmark = (await import(`./benchmarks/${name}.ts`)).default;
      for (const size of rows ? [rows] : [benchmark.alsoAt ?? [], benchmark.rows].flat()) {
        if (!(await probe(benchmark, size, runs))) process.exitCode = 1;
      }
    }
  })
  .parseAsync()
  .catch((error) => (process.exitCode = reportError(error, false)));
