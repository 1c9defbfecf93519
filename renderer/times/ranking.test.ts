import { expect, test } from 'vitest';
import type { NodeStatus } from '../../engine/api/protocol.ts';
import type { WorkflowMirror } from '../store/workflows.ts';
import { duration } from './duration.ts';
import { isSlow, rankingOf } from './ranking.ts';

/** A node's id is also its type. */
function mirrorOf(times: Record<string, number | Partial<NodeStatus>>): WorkflowMirror {
  const entries = Object.entries(times);
  return {
    nodes: new Map(entries.map(([id]) => [id, { id, type: id }])),
    statuses: new Map(
      entries.map(([id, one]) => [id, { state: 'executed', ...(typeof one === 'number' ? { seconds: one } : one) }]),
    ),
  } as unknown as WorkflowMirror;
}

function slowAmong(times: Record<string, number>): string[] {
  const mirror = mirrorOf(times);
  return Object.keys(times).filter((id) => isSlow(mirror, id));
}

test('the total counts what has worked, and the nodes of a group once', () => {
  const { timed, totalSeconds } = rankingOf(
    mirrorOf({
      quick: 1,
      cached: { seconds: 4, restored: true },
      component: 5,
      skipped: { seconds: 0.5, state: 'inactive' },
      repeating: { seconds: 2, state: 'queued', loopEnds: ['end'] },
      ready: { state: 'configured' },
    }),
  );
  expect(timed.map(({ node }) => node.id)).toEqual(['cached', 'repeating', 'quick']);
  expect(totalSeconds).toBe(7);
});

test('up to three nodes are slow, from a tenth of the total and a tenth of a second', () => {
  expect(slowAmong({ a: 2, b: 5, c: 3, d: 4 })).toEqual(['b', 'c', 'd']);
  expect(slowAmong({ a: 19, b: 1, component: 20 })).toEqual(['a', 'component']);
  expect(slowAmong({ a: 0.09, b: 0.001 })).toEqual([]);
});

test('a time is never nothing, and rounds up into the next unit', () => {
  expect([0, 0.9996, 59.96, 3599.6].map(duration)).toEqual(['1 ms', '1.0 s', '1 min 0 s', '1 h 0 min']);
});
