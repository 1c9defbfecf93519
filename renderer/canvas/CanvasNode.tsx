import { useUpdateNodeInternals, type NodeProps } from '@xyflow/react';
import { createContext, memo, use, useEffect, useRef, type ReactElement } from 'react';
import { inputPorts, type PortDescription } from '../../engine/node/description.ts';
import type { WorkflowNode } from '../../engine/workflow/document.ts';
import { executes, isBorder } from '../../engine/workflow/groups/nesting.ts';
import { isPlaceholder, originalName } from '../importing/placeholders.ts';
import { RunsOn } from '../databases/RunsOn.tsx';
import { useNodeDescription } from '../store/descriptions.ts';
import { useNode, useWorkflow } from '../store/hooks.ts';
import { useIsRepeating, useSteadyStatus } from '../store/steady-status.ts';
import { NodeTime } from '../times/NodeTime.tsx';
import { NodeIcon } from '../ui/NodeIcon.tsx';
import styles from './CanvasNode.module.css';
import { typeName, type FlowNode } from './elements.ts';
import { FarNode } from './FarNode.tsx';
import { tileHeight } from './geometry.ts';
import { HiddenPort } from './HiddenPort.tsx';
import { InputButtons } from './InputButtons.tsx';
import { MessageBadge, urgentMessages } from './MessageBadge.tsx';
import { nodeTooltip } from './node-tooltip.ts';
import { NodeName } from './NodeName.tsx';
import { NODE_SIZE, TILE_SIZE } from './placement.ts';
import { portCount } from './port-counts.ts';
import { Ports } from './Ports.tsx';
import { LoopProgress, Progress } from './Progress.tsx';

/** A large workflow is seen from afar. */
export const IsOverview = createContext(false);

function usePorts(workflow: string, node: WorkflowNode, end: 'from' | 'to'): readonly PortDescription[] {
  const description = useNodeDescription(node);
  const wired = useWorkflow(workflow, ({ connections }) => (description ? 0 : portCount(node, end, connections)));
  if (description) return end === 'to' ? inputPorts(description, node.extraInputs) : description.outputs;
  return Array.from({ length: wired ?? 0 }, () => ({ kind: 'unknown', name: 'Unknown' }));
}

/** React Flow measures a node's ports when it appears, and must be told when their number changes. */
function useRemeasure(id: string, portCounts: string): void {
  const remeasure = useUpdateNodeInternals();
  const measured = useRef(portCounts);
  useEffect(() => {
    if (measured.current !== portCounts) remeasure(id);
    measured.current = portCounts;
  }, [id, portCounts, remeasure]);
}

/** What a node is, where its label has taken the place of that. */
function kindOf(node: WorkflowNode): string | undefined {
  const kind = originalName(node) ?? typeName(node);
  return executes(node) && node.label && !node.label.includes(kind) ? kind : undefined;
}

function NodeBody({ workflow, node }: { workflow: string; node: WorkflowNode }): ReactElement {
  const description = useNodeDescription(node);
  const status = useSteadyStatus(workflow, node.id);
  const repeats = useIsRepeating(workflow, node.id);
  const inputs = usePorts(workflow, node, 'to');
  const outputs = usePorts(workflow, node, 'from');
  useRemeasure(node.id, `${inputs.length} ${outputs.length}`);
  const messages = urgentMessages(status?.messages ?? []);
  const executing = status?.state === 'executing';
  const message = executing ? undefined : messages.at(0);
  const remark = status?.outdated ? 'File changed. Execute to read it again.' : message?.text;
  const loop = status?.loop;
  const detail = executing ? !loop && status.progressMessage : (remark ?? status?.summary);
  const mark = status?.servesSavedData ? 'Saved data' : isPlaceholder(node) && 'Not imported';
  const height = tileHeight(inputs.length, outputs.length);
  return (
    <div
      className={styles.node}
      style={{ width: NODE_SIZE.width }}
      data-state={status?.state}
      data-structure={executes(node) ? undefined : isBorder(node) ? 'border' : node.type}
      data-placeholder={isPlaceholder(node) || undefined}
      data-type-name={kindOf(node)}
      title={nodeTooltip(typeName(node), outputs, status)}
    >
      <div className={styles.tile} style={{ width: TILE_SIZE, height }} data-unknown={!description || undefined}>
        <NodeIcon description={description} size={TILE_SIZE} />
        <Ports side="Input" ports={inputs} isNamed={isBorder(node)} />
        <Ports
          side="Output"
          ports={outputs}
          rows={status?.rows}
          switchedOff={status?.switchedOff}
          isNamed={isBorder(node)}
        />
        <HiddenPort workflow={workflow} node={node} type="target" />
        <HiddenPort workflow={workflow} node={node} type="source" />
        {status?.state === 'executed' && <NodeTime workflow={workflow} node={node.id} status={status} />}
        <MessageBadge messages={messages} outdated={status?.outdated} />
        {description?.inputs.at(-1)?.many && <InputButtons workflow={workflow} node={node} />}
      </div>
      <div className={styles.caption}>
        <NodeName workflow={workflow} node={node} state={status?.state} />
        {status?.runsOn && <RunsOn engine={status.runsOn} />}
        {loop ? <LoopProgress loop={loop} repeats={repeats} /> : executing && <Progress share={status.progress} />}
        {mark && (
          <p className={styles.mark} title={detail || undefined} data-saved={status?.servesSavedData}>
            {mark}
          </p>
        )}
        {!mark && detail && (
          <p className={styles.detail} title={detail} data-level={message?.level}>
            {detail}
          </p>
        )}
      </div>
    </div>
  );
}

const MemoBody = memo(NodeBody);

/** Subscribes to its own node and status, so nothing that happens to another node renders it. */
export function CanvasNode({ id, data: { workflow } }: NodeProps<FlowNode>): ReactElement | null {
  const node = useNode(workflow, id);
  const Body = use(IsOverview) ? FarNode : MemoBody;
  return node ? <Body workflow={workflow} node={node} /> : null;
}
