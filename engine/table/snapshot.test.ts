import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runAlone } from '../node/run.ts';
import { csvReader } from '../nodes/read/csv-reader.ts';
import { inScope } from '../storage/scope.ts';
import { scratchFiles, tablesAddedBy } from '../storage/testing.ts';
import { Pager } from './pager.ts';
import { knownRowCount } from './read.ts';
import type { Table } from './table.ts';

const ROWS = 50_000;
/** Makes the file large enough to be transcribed. */
const NOTE = 'x'.repeat(100);
const folder = mkdtempSync(join(tmpdir(), 'millrace-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  { name: 'is its plain copy', text: '1.5', cell: 1.5, storedTables: 0 },
  { name: 'is stored where the copy leaves a column as text', text: 'true', cell: true, storedTables: 1 },
])("a large CSV file's snapshot $name, and outlives the file", async ({ text, cell, storedTables }) => {
  const path = join(folder, 'large.csv');
  writeFileSync(path, `id,value,note\n${Array.from({ length: ROWS }, (_, i) => `${i},${text},${NOTE}\n`).join('')}`);
  await inScope({}, async () => {
    const [outputs, added] = await tablesAddedBy(() => runAlone(csvReader, { path }, []));
    const table = outputs[0] as Table;
    rmSync(path);
    expect(added).toHaveLength(storedTables);
    expect(knownRowCount(table.plan.relation)).toBe(ROWS);
    const [row] = await new Pager().rows(table, table.spec.names, 41_234, 1);
    expect([row.key, ...row.cells]).toEqual(['Row41234', 41_234, cell, NOTE]);
  });
  expect(scratchFiles()).toEqual([]);
});
