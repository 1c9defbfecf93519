import './theme/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { listenForActions } from './actions/listen.ts';
import { showSession } from './actions/workflow-files.ts';
import { App } from './shell/App.tsx';
import { fetchSession } from './store/engine.ts';
import { loadPreferences } from './store/preferences.ts';
import { startTheme } from './theme/theme.ts';
import { showError } from './ui/toasts.tsx';

startTheme();
// Text that is laid out before its font is there is laid out twice.
void document.fonts.load('1em "Inter Variable"').catch(() => undefined);
Promise.all([fetchSession(), loadPreferences()])
  .then(([session]) => showSession(session))
  .then(listenForActions, showError);

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
