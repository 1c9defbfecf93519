import { Timer } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { NodeStatus } from '../../engine/api/protocol.ts';
import { counted } from '../../engine/errors.ts';
import { nameOf } from '../canvas/elements.ts';
import { whereabouts } from '../groups/names.ts';
import { NodeListPopover, type ChooseNode } from '../shell/NodeListPopover.tsx';
import { descriptionOf } from '../store/descriptions.ts';
import { useWorkflow } from '../store/hooks.ts';
import { moveFocusByArrows } from '../ui/arrow-keys.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { NodeIcon } from '../ui/NodeIcon.tsx';
import { duration } from './duration.ts';
import { rankingOf, type TimedNode } from './ranking.ts';
import styles from './times.module.css';

interface EntryProps extends TimedNode {
  place?: string;
  percent: number;
  isSlow: boolean;
  choose: ChooseNode;
}

const remarksOn = ({ state, restored, loopEnds }: NodeStatus): unknown[] => [
  loopEnds && 'all iterations',
  restored && 'from the cache',
  state === 'failed' && 'failed',
];

const Entry = memo(function Entry({ node, status, seconds, place, percent, isSlow, choose }: EntryProps): ReactElement {
  const rows = status.rows.filter((count) => count !== null).map((count) => count.toLocaleString('en-US'));
  const remarks = [place, ...remarksOn(status)].filter(Boolean).join(' · ');
  return (
    <li>
      <button type="button" className={styles.entry} data-slow={isSlow || undefined} onClick={() => choose(node.id)}>
        <NodeIcon description={descriptionOf(node)} size={20} />
        <span className={styles.name}>
          <strong>{nameOf(node)}</strong> <small>{remarks}</small>
        </span>{' '}
        <span title={rows.length > 1 ? `At each output: ${rows.join(' · ')}` : undefined}>{rows.at(0) ?? '–'}</span>{' '}
        <span className={styles.time}>{duration(seconds)}</span>{' '}
        <span className={styles.bar} aria-hidden>
          <span style={{ width: `${percent}%` }} />
        </span>
        <span>{percent || '<1'}%</span>
      </button>
    </li>
  );
});

function List({ workflow, choose }: { workflow: string; choose: ChooseNode }): ReactElement | null {
  const mirror = useWorkflow(workflow, (whole) => whole);
  if (!mirror) return null;
  const { timed, totalSeconds, slowFromSeconds } = rankingOf(mirror);
  if (timed.length === 0) {
    return (
      <EmptyState icon={Timer} title="Nothing has executed yet">
        Execute the workflow to see where its time goes.
      </EmptyState>
    );
  }
  return (
    <>
      <div className={styles.heading}>
        <span>
          {counted(timed.length, 'node')}, {duration(totalSeconds)} in all
        </span>
        <span>Rows out</span>
        <span>Time</span>
        <span>Share</span>
      </div>
      <ul onKeyDown={moveFocusByArrows}>
        {timed.map((one) => (
          <Entry
            key={one.node.id}
            {...one}
            place={whereabouts(mirror, one.node)}
            percent={Math.round((100 * one.seconds) / totalSeconds)}
            isSlow={one.seconds >= slowFromSeconds}
            choose={choose}
          />
        ))}
      </ul>
    </>
  );
}

/** The button that lists a workflow's nodes by their time. */
export function NodeTimes({ workflow }: { workflow: string }): ReactElement {
  return (
    <NodeListPopover
      workflow={workflow}
      kind="times"
      label="Node times"
      tooltip="Each node’s time and rows, slowest first"
      className={styles.popover}
      button={
        <Button variant="ghost" icon={Timer} className={styles.button} aria-label="Times">
          <span className={styles.word}>Times</span>
        </Button>
      }
    >
      {(choose) => <List workflow={workflow} choose={choose} />}
    </NodeListPopover>
  );
}
