import { applyLimits } from '../../engine/api/limits.ts';
import { readPreferences } from '../../engine/api/preferences.ts';
import { runWorkflowFile } from '../../engine/api/run.ts';
import { closeDatabase, withTrackedConnection } from '../../engine/storage/database.ts';
import { progressBar } from '../progress-bar.ts';
import { EXIT, interruption, print, tell, toJson } from '../terminal.ts';

interface RunOptions {
  var?: Record<string, string>;
  workflow?: string;
  json?: boolean;
}

/** DuckDB opens on another thread, so it can do so while the workflow loads. The first query meets any failure again. */
const openAhead = (): Promise<unknown> =>
  Promise.allSettled([
    withTrackedConnection(
      () => true,
      () => Promise.resolve(),
    ),
  ]);

export async function run(path: string, { var: variables = {}, workflow, json = false }: RunOptions): Promise<void> {
  const signal = interruption();
  const bar = progressBar(process.stderr);
  await applyLimits((await readPreferences()).preferences);
  const opened = openAhead();
  try {
    const running = runWorkflowFile(path, { variables, workflow, measure: json, signal, onProgress: bar?.show });
    const { ok, nodes } = await running.finally(bar?.clear);
    for (const { id, name, messages } of nodes) {
      for (const { level, text } of messages) tell(`${level}: ${name} (${id}): ${text}`);
    }
    process.exitCode = ok ? EXIT.done : EXIT.failed;
    if (json) {
      const report = nodes.map((node) => ({
        ...node,
        messages: node.messages.map(({ level, text }) => `${level}: ${text}`),
      }));
      await print(`${toJson({ nodes: report })}\n`);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    await opened;
    await closeDatabase();
  }
  if (signal.aborted) {
    tell('Canceled.');
    process.exitCode = signal.reason;
  }
}
