import { ChevronDown, FileClock } from 'lucide-react';
import { VisuallyHidden } from 'radix-ui';
import { useEffect, type ReactElement } from 'react';
import { ActionButton } from '../actions/ActionButton.tsx';
import { menuOf, useEnabled } from '../actions/dispatch.ts';
import { openRecent } from '../actions/workflow-files.ts';
import { Problems } from '../problems/Problems.tsx';
import { useWorkflow } from '../store/hooks.ts';
import { refreshRecentFiles, useRecentFiles } from '../store/recent.ts';
import { NodeTimes } from '../times/NodeTimes.tsx';
import { Button } from '../ui/Button.tsx';
import { Menu, type MenuEntry } from '../ui/Menu.tsx';
import logo from './logo.svg';
import styles from './Toolbar.module.css';
import { WorkflowTabs } from './WorkflowTabs.tsx';

const RECENT_IN_MENU = 5;

function WorkflowTools({ workflow }: { workflow: string }): ReactElement {
  const info = useWorkflow(workflow, (mirror) => mirror.info);
  const running = useEnabled('cancelAll');
  const title = info && `${info.dirty ? '• ' : ''}${info.name} – Millrace`;
  useEffect(() => {
    document.title = title ?? 'Millrace';
    return () => void (document.title = 'Millrace');
  }, [title]);
  return (
    <>
      <ActionButton action="new" />
      <ActionButton action="open" />
      <ActionButton action="save" />
      <hr />
      <ActionButton action="undo" tooltip={info?.undoLabel && `Undo: ${info.undoLabel}`} />
      <ActionButton action="redo" tooltip={info?.redoLabel && `Redo: ${info.redoLabel}`} />
      <ActionButton action="delete" tooltip="Delete the selection" />
      <hr />
      <VisuallyHidden.Root asChild>
        <h1>{info?.name}</h1>
      </VisuallyHidden.Root>
      <WorkflowTabs />
      {info?.imported && (
        <ActionButton
          action="importReport"
          variant="ghost"
          tooltip="What was imported, and how it compares with KNIME"
        />
      )}
      <Problems workflow={workflow} />
      <NodeTimes workflow={workflow} />
      <hr />
      <ActionButton action="execute" tooltip="Execute the selected nodes" />
      <ActionButton action="cancel" tooltip="Cancel the selected nodes" />
      <ActionButton action="reset" tooltip="Reset the selected nodes" />
      <hr />
      <ActionButton action="resetAll" />
      <div className={styles.run}>
        {running ? (
          <ActionButton action="cancelAll" variant="danger" />
        ) : (
          <ActionButton action="executeAll" variant="primary" />
        )}
      </div>
      <hr />
    </>
  );
}

function MainMenu(): ReactElement {
  const recent = useRecentFiles()
    .slice(0, RECENT_IN_MENU)
    .map((file) => ({
      label: file.isGone ? `${file.name} (not found)` : file.name,
      icon: FileClock,
      onSelect: () => openRecent(file),
    }));
  const items = (): MenuEntry[] => [
    ...menuOf('new', 'open', 'save', 'saveAs', 'close', 'separator', 'addComponent', 'relocateFiles', 'separator'),
    ...recent,
    ...menuOf('openRecent', 'separator', 'preferences', 'extensions', 'separator', 'palette', 'help', 'shortcuts'),
  ];
  return (
    <Menu items={items} onOpen={refreshRecentFiles}>
      <Button variant="ghost" aria-label="Millrace menu" className={styles.brand}>
        <img src={logo} alt="" width={20} height={20} />
        Millrace
        <ChevronDown size={14} aria-hidden />
      </Button>
    </Menu>
  );
}

export function Toolbar({ workflow }: { workflow: string | undefined }): ReactElement {
  return (
    <header className={styles.toolbar}>
      <MainMenu />
      {workflow ? <WorkflowTools workflow={workflow} /> : <div className={styles.gap} />}
      <ActionButton action="palette" />
      <ActionButton action="toggleTheme" />
    </header>
  );
}
