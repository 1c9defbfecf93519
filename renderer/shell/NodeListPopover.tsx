import { Popover } from 'radix-ui';
import { useCallback, useState, type ReactElement, type ReactNode } from 'react';
import { shortcutOf } from '../actions/dispatch.ts';
import { closeOverlay, showOverlay, useOverlay } from '../store/overlay.ts';
import { classes } from '../ui/classes.ts';
import { showError } from '../ui/toasts.tsx';
import { Tooltip } from '../ui/Tooltip.tsx';
import { goToNode } from './canvas-handle.ts';
import styles from './NodeListPopover.module.css';

/** Closes the list and goes to the node, and to its setting at `path`. */
export type ChooseNode = (node: string, path?: string) => void;

interface NodeListPopoverProps {
  workflow: string;
  /** Names both the overlay and the action that shows it. */
  kind: 'problems' | 'times';
  label: string;
  tooltip: string;
  className: string;
  button: ReactElement;
  children: (choose: ChooseNode) => ReactNode;
}

/** A list that hangs from a button of the toolbar, and whose entries lead to nodes. */
export function NodeListPopover({
  workflow,
  kind,
  label,
  tooltip,
  className,
  button,
  children,
}: NodeListPopoverProps): ReactElement {
  const isOpen = useOverlay(({ overlay }) => overlay?.kind === kind);
  const [chosen, setChosen] = useState<{ node: string; path?: string }>();

  const choose = useCallback<ChooseNode>((node, path) => {
    setChosen({ node, path });
    closeOverlay();
  }, []);

  function afterClosing(event: Event): void {
    if (!chosen) return;
    event.preventDefault();
    goToNode(workflow, chosen.node, chosen.path).catch(showError);
    setChosen(undefined);
  }

  function onOpenChange(open: boolean): void {
    if (open) showOverlay({ kind });
    else if (useOverlay.getState().overlay?.kind === kind) closeOverlay();
  }

  return (
    <Popover.Root open={isOpen} onOpenChange={onOpenChange}>
      <Tooltip content={tooltip} shortcut={shortcutOf(kind)}>
        <Popover.Trigger asChild>{button}</Popover.Trigger>
      </Tooltip>
      <Popover.Portal>
        <Popover.Content
          aria-label={label}
          className={classes(styles.popover, className)}
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={afterClosing}
        >
          {children(choose)}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
