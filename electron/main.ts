import { app, dialog, Menu } from 'electron';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { version } from '../package.json';
import { builtPath } from '../cli/built-path.ts';
import { createEngine } from '../engine/api/engine.ts';
import { startExtensions } from '../engine/api/extensions.ts';
import { messageOf } from '../engine/errors.ts';
import { bindings } from '../engine/storage/bindings.ts';
import { closeDatabase } from '../engine/storage/database.ts';
import { userFolder } from '../engine/storage/folders.ts';
import { systemCipher } from './cipher.ts';
import { connectWindow } from './ipc.ts';
import { createMenu } from './menu.ts';
import { EDITOR_URL, restrictPages, serveEditor } from './security.ts';
import { createWindow } from './window.ts';

// Not strict, since Chromium has switches of its own.
const { values, positionals } = parseArgs({
  args: process.argv.slice(1),
  options: { extension: { type: 'string', multiple: true } },
  strict: false,
});
/** Unpackaged, the first argument that is not a switch is this script. */
const startFiles = positionals.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path));
let openFile = (path: string): void => void startFiles.push(path);

async function start(): Promise<void> {
  const { extensions } = await startExtensions(values.extension?.map(String));
  const errors = extensions.flatMap(({ source, error }) => (source === 'flag' && error) || []);
  if (errors.length > 0) throw new Error(errors.join('\n'));
  // Loading DuckDB blocks, so it comes before there is a window to freeze.
  bindings();
  serveEditor(builtPath('renderer'));
  const engine = createEngine({ cipher: systemCipher() });
  const window = createWindow(builtPath('electron/preload.cjs'), () => engine.hasUnsavedChanges());
  openFile = connectWindow(window, engine);
  Menu.setApplicationMenu(createMenu(window.webContents));
  // Quitting and closing the one window both end here, after any question about unsaved work.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void engine
      .close()
      .then(closeDatabase)
      .finally(() => app.exit());
  });
  for (const path of startFiles) {
    await engine
      .openAtStart(path)
      .catch((error) => dialog.showErrorBox('The workflow cannot be opened', messageOf(error)));
  }
  await window.loadURL(EDITOR_URL);
}

app.setName('Millrace');
app.setAboutPanelOptions({ applicationName: 'Millrace', applicationVersion: version });
app.setPath('userData', join(userFolder('data'), 'electron'));
restrictPages();
// macOS hands over files by this event, and may do so before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault();
  openFile(path);
});
app.on('window-all-closed', () => app.quit());
// Not awaited: the app does not get ready until this module has finished loading.
app
  .whenReady()
  .then(start)
  .catch((error: unknown) => {
    dialog.showErrorBox('Millrace cannot start', messageOf(error));
    app.exit(1);
  });
