import { BaseEdge, getBezierPath, type EdgeProps } from '@xyflow/react';
import type { ReactElement } from 'react';
import { counted } from '../../engine/errors.ts';
import { VARIABLES_PORT } from '../../engine/node/description.ts';
import { useNode, useWorkflow } from '../store/hooks.ts';
import { isRepeating } from '../store/loops.ts';
import type { WorkflowMirror } from '../store/workflows.ts';
import styles from './Canvas.module.css';
import type { FlowEdge } from './elements.ts';
import { kindAt } from './gestures/port-choice.ts';
import { portsOf } from './gestures/sites.ts';
import looks from './Wire.module.css';

const COMPACT: Intl.NumberFormatOptions = { notation: 'compact', maximumSignificantDigits: 3 };

/** Short enough for the gap between two neighbours. */
const shortCount = (rows: number): string =>
  rows < 100_000 ? counted(rows, 'row') : `${rows.toLocaleString('en-US', COMPACT)} rows`;

/** The rows at an output, or that it is off. In a running loop, either would only flicker. */
function flowAt(mirror: WorkflowMirror, node: string, port: number): number | 'off' | undefined {
  const status = mirror.statuses.get(node);
  if (!status || isRepeating(mirror, node)) return undefined;
  return status.state === 'inactive' || status.switchedOff?.includes(port) ? 'off' : (status.rows[port] ?? undefined);
}

export function Wire(props: EdgeProps<FlowEdge>): ReactElement {
  const { source, sourceHandleId, data, style, sourceX, sourceY, targetY } = props;
  const [workflow, port] = [data?.workflow ?? '', Number(sourceHandleId)];
  const rows = useWorkflow(workflow, (mirror) => flowAt(mirror, source, port));
  const node = useNode(workflow, source);
  const [path] = getBezierPath(props);
  const isAlone = portsOf(node, 'outputs').length < 2;
  const y = sourceY + ((isAlone ? targetY < sourceY - 1 : data?.count === 'below') ? 13 : -5);
  return (
    <>
      <BaseEdge
        path={path}
        style={style}
        className={looks.wire}
        data-variables={kindAt(node, 'outputs', port) === VARIABLES_PORT || undefined}
        data-inactive={rows === 'off' || undefined}
      />
      {rows === 'off' && <title>Inactive</title>}
      {typeof rows === 'number' && (
        <>
          <title>{counted(rows, 'row')}</title>
          {data?.count && (
            <text x={sourceX + 1} y={y} className={styles.rows} data-empty={rows === 0 || undefined}>
              {shortCount(rows)}
            </text>
          )}
        </>
      )}
    </>
  );
}
