import { History, Hourglass } from 'lucide-react';
import type { ReactElement } from 'react';
import type { NodeStatus } from '../../engine/api/protocol.ts';
import { useWorkflow } from '../store/hooks.ts';
import { duration } from './duration.ts';
import { isSlow } from './ranking.ts';
import styles from './times.module.css';

interface NodeTimeProps {
  workflow: string;
  node: string;
  status: NodeStatus;
}

/** On the lower edge of a node's tile, where it moves nothing when it comes and goes. */
export function NodeTime({
  workflow,
  node,
  status: { seconds, restored, loopEnds },
}: NodeTimeProps): ReactElement | null {
  const slow = useWorkflow(workflow, (mirror) => isSlow(mirror, node));
  if (seconds === undefined) return null;
  const time = duration(seconds);
  const took = restored
    ? `From the cache. It once took ${time}`
    : `Took ${time}${loopEnds ? ' in all iterations' : ''}`;
  const label = slow ? `${took}, among the slowest` : took;
  const Icon = restored ? History : slow && Hourglass;
  return (
    <span
      role="img"
      aria-label={label}
      title={label}
      className={styles.chip}
      data-time={time}
      data-slow={slow || undefined}
    >
      {Icon && <Icon size={9} strokeWidth={2.5} aria-hidden />}
    </span>
  );
}
