import { useEffect, type ReactElement } from 'react';
import { announceExtensionProblems } from '../extensions/store.ts';
import { RelocateDialog } from '../files/RelocateDialog.tsx';
import { PortsDialog } from '../groups/PortsDialog.tsx';
import { HelpDialog } from '../help/HelpDialog.tsx';
import { ShortcutList } from '../help/ShortcutList.tsx';
import { ReportDialog } from '../importing/ReportDialog.tsx';
import { Palette } from '../palette/Palette.tsx';
import { Preferences } from '../preferences/Preferences.tsx';
import { useOverlay } from '../store/overlay.ts';
import { showError } from '../ui/toasts.tsx';

/** The lists of problems and times are not among these: they hang from their buttons in the toolbar. */
export function Overlays(): ReactElement | null {
  const overlay = useOverlay((state) => state.overlay);
  useEffect(() => void announceExtensionProblems().catch(showError), []);
  switch (overlay?.kind) {
    case 'palette':
      return <Palette only={overlay.only} />;
    case 'preferences':
      return <Preferences page={overlay.page} />;
    case 'help':
      return <HelpDialog type={overlay.type} />;
    case 'ports':
      return <PortsDialog workflow={overlay.workflow} group={overlay.group} />;
    case 'import':
      return <ReportDialog key={overlay.workflow} workflow={overlay.workflow} />;
    case 'relocate':
      return <RelocateDialog workflow={overlay.workflow} />;
    case 'shortcuts':
      return <ShortcutList />;
    default:
      return null;
  }
}
