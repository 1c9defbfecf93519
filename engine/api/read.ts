import { basename, extname } from 'node:path';
import { quoted, UserError } from '../errors.ts';
import { plainFiles } from '../formats/sources/archives.ts';
import type { NodeDefinition } from '../node/define.ts';
import type { NodeDescription } from '../node/description.ts';
import { runAlone } from '../node/run.ts';
import { listedDescriptions } from '../nodes/descriptions.ts';
import { requireNode } from '../nodes/registry.ts';
import type { Table } from '../table/table.ts';

export interface ReadOptions {
  sheet?: string;
  /** Detects the layout, but keeps every cell as written. */
  text?: boolean;
  /** The types and warnings are still those of the whole file. */
  limit?: number;
}

const ARCHIVES = ['gz', 'zip'];

function extensionsOf({ category, settings: { path } }: NodeDescription): readonly string[] {
  const listed = category === 'Read' && path?.kind === 'file' ? path.extensions : undefined;
  return listed?.filter((extension) => !ARCHIVES.includes(extension)) ?? [];
}

function readerNamed(name: string): NodeDefinition | undefined {
  const extension = extname(name.replace(/\.(gz|zip)$/i, ''))
    .slice(1)
    .toLowerCase();
  const reader = listedDescriptions().find((node) => extensionsOf(node).includes(extension));
  return reader && requireNode(reader.type);
}

/** By the file's name, or that of the first data file in it. Anything else is taken for delimited text. */
export async function readerFor(path: string): Promise<NodeDefinition> {
  const named = readerNamed(path);
  if (named || !/\.zip$/i.test(path)) return named ?? requireNode('csv-reader');
  const [first] = await plainFiles({ path, name: basename(path) }, listedDescriptions().flatMap(extensionsOf));
  return readerNamed(first.name) ?? requireNode('csv-reader');
}

/** What the matching reader makes of a file with default settings. The current scope holds the table. */
export async function readDataFile(
  path: string,
  { sheet, text = false, limit }: ReadOptions = {},
): Promise<{ table: Table; warnings: string[] }> {
  const reader = await readerFor(path);
  if (reader.outputs[0].kind !== 'table')
    throw new UserError(`${quoted(basename(path))} holds no table. Open it with ${reader.name} in a workflow.`);
  if (sheet !== undefined && !reader.settings.sheet) {
    throw new UserError(`${quoted(basename(path))} is not a workbook, so it has no sheets. Leave out the sheet.`);
  }
  const warnings: string[] = [];
  const onWarning = (warning: string): number => warnings.push(warning);
  const [table] = (await runAlone(reader, { path, allText: text, sheet }, [], { onWarning })) as Table[];
  return { table: limit === undefined ? table : table.slice(0, limit), warnings };
}
