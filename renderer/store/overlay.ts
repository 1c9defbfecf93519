import { create } from 'zustand';
import type { WorkflowNode } from '../../engine/workflow/document.ts';

export type PreferencesPage = 'general' | 'coach' | 'extensions';

/** What lies over the editor. One shows at a time. */
export type Overlay =
  | { kind: 'palette'; only?: 'recent' }
  | { kind: 'preferences'; page: PreferencesPage }
  | { kind: 'help'; type?: string }
  | { kind: 'ports'; workflow: string; group: WorkflowNode }
  | { kind: 'import' | 'relocate'; workflow: string }
  | { kind: 'shortcuts' }
  | { kind: 'problems' | 'times' };

export const useOverlay = create<{ overlay?: Overlay }>(() => ({}));

export const showOverlay = (overlay: Overlay): void => useOverlay.setState({ overlay });

export const closeOverlay = (): void => useOverlay.setState({ overlay: undefined });
