import { basename } from 'node:path';
import { quoted, UserError } from '../errors.ts';
import { runAlone } from '../node/run.ts';
import { listedDescriptions } from '../nodes/descriptions.ts';
import { requireNode } from '../nodes/registry.ts';
import { hold, inScope } from '../storage/scope.ts';
import { planResources } from '../table/plan.ts';
import type { Table } from '../table/table.ts';
import { writtenExtensions } from './writers.ts';

/** Writes with the node that the file's extension belongs to, and answers with its warnings. Replaces the file. */
export async function exportTable(table: Table, path: string): Promise<string[]> {
  const name = basename(path).toLowerCase();
  const writer = listedDescriptions().find((node) => writtenExtensions(node).some((one) => name.endsWith(`.${one}`)));
  if (!writer) {
    const known = listedDescriptions().flatMap(writtenExtensions).join(', .');
    throw new UserError(`No writer makes a file like ${quoted(basename(path))}. End its name with one of .${known}.`);
  }
  const wanted = { path, ifExists: 'overwrite', ...(name.endsWith('.tsv') && { delimiter: 'tab' }) };
  const settings = Object.fromEntries(Object.entries(wanted).filter(([key]) => key in writer.settings));
  const warnings: string[] = [];
  await inScope({}, () => {
    hold(planResources(table.plan));
    return runAlone(requireNode(writer.type), settings, [table], { onWarning: (text) => warnings.push(text) });
  });
  return warnings;
}
