import {
  ArrowLeft,
  ArrowRight,
  CircleHelp,
  ClipboardList,
  Command,
  FolderSearch,
  History,
  Keyboard,
  Lightbulb,
  PanelsTopLeft,
  Puzzle,
  Search,
  Settings,
  SlidersHorizontal,
  SunMoon,
  Table,
  Timer,
  TriangleAlert,
  Workflow,
} from 'lucide-react';
import { showExtensions } from '../extensions/store.ts';
import { focusPanel, type PanelName } from '../shell/focus.ts';
import { showOverlay } from '../store/overlay.ts';
import { setPreferences } from '../store/preferences.ts';
import { useSession } from '../store/session.ts';
import { useWorkflows } from '../store/workflows.ts';
import { toggleTheme } from '../theme/theme.ts';
import { onWorkflow, type Action, type Presentation, type Target } from './action.ts';
import { desktopOnly } from './shortcuts.ts';
import { showWorkflow } from './workflow-files.ts';

const toPanel = (panel: PanelName, presentation: Presentation): Action =>
  onWorkflow({ ...presentation, run: () => focusPanel(panel) });

function toNeighbour(step: 1 | -1, presentation: Presentation): Action {
  const ids = (): string[] => [...useWorkflows.getState().workflows.keys()];
  return onWorkflow({
    ...presentation,
    enabled: () => ids().length > 1,
    run: ({ workflow }) => showWorkflow(ids().at((ids().indexOf(workflow) + step) % ids().length)!),
  });
}

/** The node type that is highlighted in the list with the focus, or else that of the selected node. */
function typeInQuestion(target: Target | undefined): string | undefined {
  const option = document.activeElement?.closest('[data-panel=repository] *')?.getAttribute('aria-activedescendant');
  const name = option && document.getElementById(option)?.textContent;
  const highlighted = [...useSession.getState().catalogue.values()].find((node) => node.name === name);
  return highlighted?.type ?? target?.mirror.nodes.get(target.selection.nodes[0])?.type;
}

/** Getting around the editor. */
export const SHELL_ACTIONS = {
  palette: {
    label: 'Command palette',
    icon: Command,
    shortcuts: ['Mod+K', 'Mod+Shift+P'],
    run: () => showOverlay({ kind: 'palette' }),
  },
  openRecent: { label: 'Open recent…', icon: History, run: () => showOverlay({ kind: 'palette', only: 'recent' }) },
  nextWorkflow: toNeighbour(1, {
    label: 'Next workflow',
    icon: ArrowRight,
    shortcuts: ['Alt+PageDown', ...desktopOnly('Mod+Tab')],
  }),
  previousWorkflow: toNeighbour(-1, {
    label: 'Previous workflow',
    icon: ArrowLeft,
    shortcuts: ['Alt+PageUp', ...desktopOnly('Mod+Shift+Tab')],
  }),
  configure: toPanel('dialog', { label: 'Configure', icon: SlidersHorizontal, shortcuts: ['F6'] }),
  focusRepository: toPanel('repository', { label: 'Go to the node repository', icon: Search, shortcuts: ['Mod+1'] }),
  focusCoach: toPanel('coach', { label: 'Go to the coach', icon: Lightbulb, shortcuts: ['Mod+2'] }),
  focusCanvas: toPanel('canvas', { label: 'Go to the canvas', icon: Workflow, shortcuts: ['Mod+3'] }),
  focusOutput: toPanel('output', { label: 'Go to the output', icon: Table, shortcuts: ['Mod+4'] }),
  problems: onWorkflow({
    label: 'Show problems',
    icon: TriangleAlert,
    shortcuts: ['Mod+Shift+M'],
    run: () => showOverlay({ kind: 'problems' }),
  }),
  times: onWorkflow({
    label: 'Show node times',
    detail: 'Find the slow steps',
    icon: Timer,
    run: () => showOverlay({ kind: 'times' }),
  }),
  importReport: onWorkflow({
    label: 'Import report',
    detail: 'What came from KNIME, and verifying it',
    icon: ClipboardList,
    enabled: ({ mirror }) => mirror.info.imported !== undefined,
    run: ({ workflow }) => showOverlay({ kind: 'import', workflow }),
  }),
  relocateFiles: onWorkflow({
    label: 'Relocate files…',
    detail: 'Find the missing files in a folder',
    icon: FolderSearch,
    run: ({ workflow }) => showOverlay({ kind: 'relocate', workflow }),
  }),
  help: {
    label: 'Node help',
    icon: CircleHelp,
    shortcuts: ['F1'],
    run: (target) => showOverlay({ kind: 'help', type: typeInQuestion(target) }),
  },
  shortcuts: {
    label: 'Keyboard shortcuts',
    icon: Keyboard,
    shortcuts: ['Mod+/'],
    run: () => showOverlay({ kind: 'shortcuts' }),
  },
  preferences: {
    label: 'Preferences…',
    icon: Settings,
    shortcuts: ['Mod+,'],
    run: () => showOverlay({ kind: 'preferences', page: 'general' }),
  },
  extensions: { label: 'Extensions…', icon: Puzzle, run: () => showExtensions() },
  toggleTheme: { label: 'Switch theme', icon: SunMoon, run: toggleTheme },
  resetPanels: { label: 'Restore panel sizes', icon: PanelsTopLeft, run: () => setPreferences({ panels: {} }) },
} satisfies Record<string, Action>;
