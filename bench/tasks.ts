import { readFileSync } from 'node:fs';
import { sqlText } from '../engine/relation/duckdb/literals.ts';
import { assetPath } from '../engine/storage/folders.ts';
import { benchPath } from './benchmark.ts';
import { contactsFile, customersFile, ordersFile, shipmentsFile } from './sales-data.ts';

const INPUTS = { orders: ordersFile, customers: customersFile, shipments: shipmentsFile, contacts: contactsFile };

/** A job that every contender does. Its workflow and its query are the files of its name in bench/tasks. */
export interface Task {
  name: string;
  inputs: (keyof typeof INPUTS)[];
  /** Large results go to Parquet, so that writing text does not decide the race. */
  format: 'csv' | 'parquet';
  runsScript?: boolean;
  /** Totals that are equal on paper may differ in their last digit and swap places, so results are compared in this order. */
  comparedBy?: string;
}

export const TASKS: Task[] = [
  { name: 'sales-report', inputs: ['orders', 'customers'], format: 'csv', comparedBy: 'region, product' },
  { name: 'few-groups', inputs: ['orders'], format: 'csv' },
  { name: 'many-groups', inputs: ['orders'], format: 'parquet' },
  { name: 'join', inputs: ['orders', 'shipments'], format: 'parquet' },
  { name: 'sort', inputs: ['orders'], format: 'parquet' },
  { name: 'text', inputs: ['contacts'], format: 'parquet' },
  { name: 'windows', inputs: ['orders'], format: 'parquet' },
  { name: 'pivot', inputs: ['orders'], format: 'csv' },
  { name: 'chain', inputs: ['orders'], format: 'parquet' },
  { name: 'by-row', inputs: ['orders'], format: 'parquet', runsScript: true },
];

export const taskNamed = (name: string): Task => TASKS.find((task) => task.name === name)!;

export const workflowOf = ({ name }: Task): string =>
  name === 'sales-report' ? assetPath('examples', 'sales-report.millrace') : benchPath('tasks', `${name}.millrace`);

/** The path of each input, which is written if it is not there yet. */
export async function inputsOf({ inputs }: Task, rows: number): Promise<Record<string, string>> {
  const paths: Record<string, string> = {};
  for (const name of inputs) paths[name] = await INPUTS[name](rows);
  return paths;
}

export function queryOf({ name }: Task, inputs: Record<string, string>, output: string): string {
  const select = readFileSync(benchPath('tasks', `${name}.sql`), 'utf8');
  return `COPY (${select.replace(/\$(\w+)/g, (_, input: string) => sqlText(inputs[input]))}) TO ${sqlText(output)}`;
}
