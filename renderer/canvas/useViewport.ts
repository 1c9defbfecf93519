import { getViewportForBounds, useReactFlow, useStore, useStoreApi } from '@xyflow/react';
import { useEffect } from 'react';
import { getLevel, getShown, memoryOf } from '../store/levels.ts';
import { setEditing, useView } from '../store/view.ts';
import { NODE_SIZE, topLeft } from './placement.ts';
import { FIT_VIEW } from './ZoomControls.tsx';

/** Below this zoom, captions and ports are too small to make out, and painting them slows a large workflow. */
const DETAIL_ZOOM = 0.3;

export const useIsFar = (): boolean => useStore(({ transform }) => transform[2] < DETAIL_ZOOM);

/** Fits the level into view before its nodes are in the page. React Flow's own fitting first draws them all at full size. */
export function useEarlyFit(workflow: string, isWanted: boolean): void {
  const store = useStoreApi();
  useEffect(() => {
    const [shown, { width, height, minZoom, panZoom }] = [getShown(workflow), store.getState()];
    if (!isWanted || !shown) return;
    const boxes = [
      ...[...shown.nodes.values()].map(({ position }) => ({ position, ...NODE_SIZE })),
      ...shown.annotations,
    ];
    const corner = topLeft(boxes.map(({ position }) => position));
    const reach = (axis: 'x' | 'y', size: 'width' | 'height'): number =>
      boxes.reduce((most, box) => Math.max(most, box.position[axis] + box[size] - corner[axis]), 0);
    const bounds = { ...corner, width: reach('x', 'width'), height: reach('y', 'height') };
    void panZoom?.setViewport(getViewportForBounds(bounds, width, height, minZoom, FIT_VIEW.maxZoom, FIT_VIEW.padding));
  }, [store, workflow, isWanted]);
}

/** Remembers the viewport for the next time that the level is shown, and brings what is being edited into it. */
export function useViewport(workflow: string): void {
  const store = useStoreApi();
  const flow = useReactFlow();
  const editing = useView((view) => view.editing);

  useEffect(() => {
    const memory = memoryOf(workflow, getLevel(workflow));
    const stop = store.subscribe(({ transform, panZoom }, before) => {
      const [x, y, zoom] = transform;
      // React Flow resets its store as it goes.
      if (panZoom && transform !== before.transform) memory.viewport = { x, y, zoom };
    });
    return () => {
      stop();
      setEditing(undefined);
    };
  }, [store, workflow]);

  useEffect(() => {
    const position = editing && flow.getNode(editing)?.position;
    if (!position) return;
    const { width, height, transform } = store.getState();
    const [x, y, zoom] = transform;
    const centre = { x: position.x + NODE_SIZE.width / 2, y: position.y + NODE_SIZE.height / 2 };
    const [left, top] = [centre.x * zoom + x, centre.y * zoom + y];
    const isInView = left > 0 && left < width && top > 0 && top < height;
    if (!isInView || zoom < DETAIL_ZOOM) void flow.setCenter(centre.x, centre.y, { zoom: Math.max(zoom, 1) });
  }, [editing, flow, store]);
}
