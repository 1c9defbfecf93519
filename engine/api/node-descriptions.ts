import { setImmediate } from 'node:timers/promises';
import { describeNode } from '../node/define.ts';
import type { NodeDescription } from '../node/description.ts';
import { allNodes, findNode, nodeTypes, unlistedNodes } from '../nodes/registry.ts';

const TURN_MILLISECONDS = 2;

/** Loads every node's module, a few in each turn of the event loop. */
export async function loadAllNodes(): Promise<void> {
  let turnEnds = 0;
  for (const type of nodeTypes()) {
    if (performance.now() > turnEnds) {
      await setImmediate();
      turnEnds = performance.now() + TURN_MILLISECONDS;
    }
    findNode(type);
  }
}

export async function describeAllNodes(): Promise<NodeDescription[]> {
  await loadAllNodes();
  return [...allNodes(), ...unlistedNodes()].map(describeNode);
}
