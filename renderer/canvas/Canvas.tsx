import { Background, ReactFlow, type ReactFlowProps } from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import { MousePointerClick } from 'lucide-react';
import { useDeferredValue, useState, type ReactElement } from 'react';
import { select } from '../actions/select.ts';
import { useShown } from '../store/hooks.ts';
import { getLevel, getShown, memoryOf } from '../store/levels.ts';
import { NOTHING, showsMinimap, useView, type Selection } from '../store/view.ts';
import { EmptyState } from '../ui/EmptyState.tsx';
import { showError } from '../ui/toasts.tsx';
import { CanvasAnnotation } from './annotations/CanvasAnnotation.tsx';
import styles from './Canvas.module.css';
import { CanvasMenu } from './CanvasMenu.tsx';
import { CanvasNode, IsOverview } from './CanvasNode.tsx';
import { ALL_RENDERED_UP_TO, flowEdges, flowNodes, type FlowNode } from './elements.ts';
import { useGestures } from './gestures/useGestures.ts';
import { useDragPauses } from './lifting/useDragPauses.ts';
import { useLifting } from './lifting/useLifting.ts';
import { Minimap } from './Minimap.tsx';
import { GRID } from './placement.ts';
import { useFlowSync } from './useFlowSync.ts';
import { useJoinedProps } from './useJoinedProps.ts';
import { useEarlyFit, useIsFar, useViewport } from './useViewport.ts';
import { Wire } from './Wire.tsx';
import { FIT_VIEW, ZoomControls } from './ZoomControls.tsx';

const OPTIONS: ReactFlowProps<FlowNode> = {
  nodeTypes: { node: CanvasNode, annotation: CanvasAnnotation },
  edgeTypes: { wire: Wire },
  snapToGrid: true,
  snapGrid: [GRID, GRID],
  minZoom: 0.05,
  maxZoom: 2,
  fitViewOptions: FIT_VIEW,
  zoomOnDoubleClick: false,
  nodeClickDistance: 3,
  nodeDragThreshold: 3,
  connectOnClick: false,
  // Deleting is an action like any other, so that the engine decides and can undo it.
  deleteKeyCode: null,
  // React Flow would take the space bar from every button on the page.
  panActivationKeyCode: null,
};

/** What a right click lands on becomes the subject of the menu. */
function selectOnRightClick(workflow: string): ReactFlowProps<FlowNode> {
  const choose = (selection: Partial<Selection>): void =>
    void select(workflow, { ...NOTHING, ...selection }).catch(showError);
  return {
    onNodeContextMenu: (_, node) =>
      node.selected || choose({ [node.type === 'annotation' ? 'annotations' : 'nodes']: [node.id] }),
    onEdgeContextMenu: (_, edge) => edge.selected || choose({ connections: [edge.id] }),
    onPaneContextMenu: () => choose(NOTHING),
  };
}

/** `useFlowSync` keeps the elements current. A large level gets its first ones from it too, once it is known which are in view. */
function startingProps(workflow: string): ReactFlowProps<FlowNode> {
  const defaultViewport = memoryOf(workflow, getLevel(workflow)).viewport;
  if ((getShown(workflow)?.nodes.size ?? 0) > ALL_RENDERED_UP_TO)
    return { defaultNodes: [], defaultEdges: [], ...(defaultViewport && { defaultViewport }) };
  const defaultNodes = flowNodes(workflow);
  const view = defaultViewport ? { defaultViewport } : { fitView: defaultNodes.length > 0 };
  return { defaultNodes, defaultEdges: flowEdges(workflow), ...view };
}

export function Canvas({ workflow }: { workflow: string }): ReactElement {
  const [start] = useState(() => startingProps(workflow));
  const nodeCount = useShown(workflow, ({ nodes }) => nodes.size) ?? 0;
  const isLarge = nodeCount > ALL_RENDERED_UP_TO;
  const gestures = useGestures(workflow);
  const gestureProps = useDragPauses(gestures.flow, isLarge);
  const sync = useFlowSync(workflow);
  const defaults = { ...selectOnRightClick(workflow), ...sync.props };
  const props = useJoinedProps<ReactFlowProps<FlowNode>>(gestureProps, defaults, sync.afterGesture);
  const isEmpty = useShown(workflow, ({ nodes, annotations }) => nodes.size + annotations.length === 0);
  const hasMinimap = useView(({ minimap }) => showsMinimap(nodeCount, minimap));
  const hasPainted = useDeferredValue(true, !isLarge);
  const isFar = useIsFar();
  useViewport(workflow);
  useEarlyFit(workflow, start.fitView === undefined && !start.defaultViewport);
  useLifting();

  return (
    <CanvasMenu workflow={workflow}>
      <section aria-label="Canvas" className={styles.canvas} data-far={isFar || undefined} {...gestures.section}>
        <IsOverview value={isLarge && isFar}>
          <ReactFlow {...OPTIONS} {...start} {...props} onlyRenderVisibleElements={isLarge}>
            <Background gap={GRID * (isFar ? 20 : 2)} size={isFar ? 8 : 1.4} color="var(--canvas-dot)" />
            {!isEmpty && <ZoomControls hasMinimap={hasMinimap} />}
            {hasMinimap && hasPainted && <Minimap />}
          </ReactFlow>
        </IsOverview>
        {gestures.overlay}
        {isEmpty && (
          <div className={styles.hint}>
            <EmptyState icon={MousePointerClick} title="Start with your data">
              Drag a reader here from the list on the left, or pick one of the coach’s suggestions.
            </EmptyState>
          </div>
        )}
      </section>
    </CanvasMenu>
  );
}
