import { LoaderCircle, X } from 'lucide-react';
import { VisuallyHidden } from 'radix-ui';
import { useEffect, useRef, type ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { closeWorkflow, showWorkflow } from '../actions/workflow-files.ts';
import { useWorkflow } from '../store/hooks.ts';
import { useView } from '../store/view.ts';
import { useWorkflows, type WorkflowMirror } from '../store/workflows.ts';
import { showError } from '../ui/toasts.tsx';
import styles from './WorkflowTabs.module.css';

const MIDDLE_BUTTON = 1;

const isRunning = ({ statuses }: WorkflowMirror): boolean =>
  [...statuses.values()].some(({ state }) => state === 'executing' || state === 'queued');

function WorkflowTab({ workflow }: { workflow: string }): ReactElement | null {
  const info = useWorkflow(workflow, (mirror) => mirror.info);
  const running = useWorkflow(workflow, isRunning);
  const isActive = useView(({ active }) => active === workflow);
  const tab = useRef<HTMLLIElement>(null);
  useEffect(() => void (isActive && tab.current?.scrollIntoView({ block: 'nearest' })), [isActive]);
  if (!info) return null;
  const close = (): void => void closeWorkflow(workflow).catch(showError);
  return (
    <li
      ref={tab}
      className={styles.tab}
      data-active={isActive}
      onAuxClick={({ button }) => button === MIDDLE_BUTTON && close()}
    >
      <button
        type="button"
        className={styles.show}
        aria-current={isActive}
        title={info.path ?? 'Not saved yet'}
        onClick={() => showWorkflow(workflow).catch(showError)}
      >
        {running && (
          <span role="img" aria-label="Running" className={styles.running}>
            <LoaderCircle size={13} aria-hidden />
          </span>
        )}
        <span className={styles.name}>{info.name}</span>
        {info.dirty && (
          <span className={styles.unsaved} title="Unsaved changes">
            <VisuallyHidden.Root>Unsaved</VisuallyHidden.Root>
          </span>
        )}
      </button>
      <button type="button" className={styles.close} aria-label={`Close ${info.name}`} onClick={close}>
        <X size={13} aria-hidden />
      </button>
    </li>
  );
}

export function WorkflowTabs(): ReactElement {
  const ids = useWorkflows(useShallow(({ workflows }) => [...workflows.keys()]));
  return (
    <nav aria-label="Open workflows" className={styles.tabs}>
      <ul>
        {ids.map((id) => (
          <WorkflowTab key={id} workflow={id} />
        ))}
      </ul>
    </nav>
  );
}
