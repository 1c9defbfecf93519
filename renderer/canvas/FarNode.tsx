import { memo, type ReactElement } from 'react';
import type { WorkflowNode } from '../../engine/workflow/document.ts';
import { executes } from '../../engine/workflow/groups/nesting.ts';
import { isPlaceholder } from '../importing/placeholders.ts';
import { useNodeDescription } from '../store/descriptions.ts';
import { useWorkflow } from '../store/hooks.ts';
import { isRepeating } from '../store/loops.ts';
import type { WorkflowMirror } from '../store/workflows.ts';
import { isSlow } from '../times/ranking.ts';
import { categoryColor } from '../ui/NodeIcon.tsx';
import styles from './FarNode.module.css';
import { nameOf } from './elements.ts';
import { urgentMessages } from './MessageBadge.tsx';

/** The one thing about a node's status that can be made out from afar. */
function signOf(mirror: WorkflowMirror, id: string): string | undefined {
  const status = mirror.statuses.get(id);
  if (!status || isRepeating(mirror, id)) return undefined;
  if (status.state === 'inactive') return 'inactive';
  if (status.outdated) return 'warning';
  return urgentMessages(status.messages).at(0)?.level ?? (isSlow(mirror, id) ? 'slow' : undefined);
}

/** A node of a large workflow, seen from afar: one element, where the whole node has more than twenty. */
export const FarNode = memo(function FarNode({
  workflow,
  node,
}: {
  workflow: string;
  node: WorkflowNode;
}): ReactElement {
  const description = useNodeDescription(node);
  const sign = useWorkflow(workflow, (mirror) => signOf(mirror, node.id));
  return (
    <div
      className={styles.far}
      style={description && { color: categoryColor(description.category) }}
      title={nameOf(node)}
      data-hollow={isPlaceholder(node) ? 'dashed' : executes(node) ? undefined : 'solid'}
      data-sign={sign}
    />
  );
});
