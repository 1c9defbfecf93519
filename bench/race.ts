import { mkdirSync, rmSync } from 'node:fs';
import { firstDifference } from './agreement.ts';
import { benchPath, handWritten, millraceRun } from './benchmark.ts';
import { measure, measureProgram, median, type Measurement } from './measure.ts';
import type { Peer } from './peers.ts';
import { inputsOf, queryOf, workflowOf, type Task } from './tasks.ts';

export const [LIMIT, MILLRACE] = ['DuckDB', 'Millrace'];

/** The medians of each contender that can do the task, by its name. */
export type Standings = Map<string, Omit<Measurement, 'printed'>>;

/** Runs the task as whole processes. No time counts before every result has agreed with the hand-written query's. */
export async function race(task: Task, rows: number, runs: number, peers: readonly Peer[]): Promise<Standings> {
  const inputs = await inputsOf(task, rows);
  const assignments = Object.entries(inputs).map(([name, path]) => `${name}=${path}`);
  const contenders: [string, (output: string) => Measurement][] = [
    [LIMIT, (output) => measure(handWritten(queryOf(task, inputs, output)))],
    [MILLRACE, (output) => measure(millraceRun(workflowOf(task), { ...inputs, output }))],
    ...peers
      .filter(({ tasks }) => tasks.includes(task.name))
      .map(({ name, python, script }): (typeof contenders)[number] => [
        name,
        (output) => measureProgram(python, [script, task.name, output, ...assignments]),
      ]),
  ];
  mkdirSync(benchPath('data', 'output'), { recursive: true });
  const [expected, output] = ['expected', 'actual'].map((name) =>
    benchPath('data', 'output', `${name}.${task.format}`),
  );
  // This also brings the inputs into the system's file cache, for all alike.
  contenders[0][1](expected);

  const samples = contenders.map((): Measurement[] => []);
  for (let round = 0; round < runs; round++) {
    // Each round another starts, so that a change in the machine's load hits all.
    for (let turn = 0; turn < contenders.length; turn++) {
      const index = (round + turn) % contenders.length;
      const [name, run] = contenders[index];
      samples[index].push(run(output));
      const difference = round === 0 && index > 0 && (await firstDifference(expected, output, task.comparedBy));
      if (difference) throw new Error(`${name} disagrees with the hand-written query on ${task.name}. ${difference}`);
      rmSync(output);
    }
  }
  return new Map(
    samples.map((own, i) => [
      contenders[i][0],
      { seconds: median(own.map(({ seconds }) => seconds)), megabytes: median(own.map(({ megabytes }) => megabytes)) },
    ]),
  );
}
