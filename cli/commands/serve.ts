import { once } from 'node:events';
import { createEngine } from '../../engine/api/engine.ts';
import { allDescriptions } from '../../engine/nodes/descriptions.ts';
import { bindings } from '../../engine/storage/bindings.ts';
import { closeDatabase } from '../../engine/storage/database.ts';
import { startServer } from '../browser/server.ts';
import { builtPath } from '../built-path.ts';
import { hasDisplay } from '../desktop.ts';
import { interruption, print, tell } from '../terminal.ts';

async function openBrowser(url: string): Promise<void> {
  const ask = (): void => tell('Open the address above in a browser on this computer.');
  if (!hasDisplay()) return ask();
  const { default: open } = await import('open');
  await open(url).then((browser) => browser.on('error', ask), ask);
}

export async function serve(
  workflow: string | undefined,
  options: { port: number; open: boolean; workflow?: string },
): Promise<void> {
  const interrupted = once(interruption(), 'abort');
  // Loading DuckDB blocks, so it comes before anyone can wait for an answer.
  bindings();
  const engine = createEngine();
  try {
    if (workflow) await engine.openAtStart(workflow, options.workflow);
    const server = await startServer({
      port: options.port,
      folder: builtPath('renderer'),
      connect: (channel) => engine.connect(channel),
    });
    await print(`${server.url}\n`);
    tell('Millrace is running. Press Ctrl+C to stop it.');
    if (options.open) void openBrowser(server.url);
    // Read while the browser loads the editor, which asks for them first.
    allDescriptions();
    await interrupted;
    if (engine.hasUnsavedChanges()) tell('warning: Stopped with unsaved changes.');
    await server.close();
  } finally {
    await engine.close();
    await closeDatabase();
  }
}
