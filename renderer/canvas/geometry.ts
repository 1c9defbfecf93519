import { Position as Side, type Node } from '@xyflow/react';
import { HIDDEN_PORT } from '../../engine/node/description.ts';
import { NODE_SIZE, TILE_SIZE } from './placement.ts';

/* Where a node's parts are, as the style sheets put them. In a large workflow, measuring them all takes seconds. */

type Handles = NonNullable<Node['handles']>;

const PORT_PITCH = 16;
const PORT = { width: 14, height: 16, fromTile: 5 };
const HIDDEN = { width: 14, height: 14, fromTile: 4 };

/** Until the node has been seen from near. */
export const ASSUMED_SIZE = { width: NODE_SIZE.width, height: 100 };

export const tileHeight = (inputs: number, outputs: number): number =>
  Math.max(TILE_SIZE, Math.max(inputs, outputs) * PORT_PITCH);

function handlesOn(type: 'target' | 'source', count: number, tile: number): Handles {
  const [position, outwards] = type === 'target' ? [Side.Left, -1] : [Side.Right, 1];
  const at = (port: number, middle: number, { width, height, fromTile }: typeof PORT): Handles[number] => {
    const x = NODE_SIZE.width / 2 + outwards * (TILE_SIZE / 2 + fromTile) - width / 2;
    return { id: String(port), type, position, x, y: middle - height / 2, width, height };
  };
  const ports = Array.from({ length: count }, (_, port) => at(port, ((port + 0.5) / count) * tile, PORT));
  return [...ports, at(HIDDEN_PORT, -HIDDEN.height / 2, HIDDEN)];
}

const known = new Map<string, Handles>();

/** The same list for the same counts. */
export function handlesFor(inputs: number, outputs: number): Handles {
  const [key, tile] = [`${inputs} ${outputs}`, tileHeight(inputs, outputs)];
  if (!known.has(key)) known.set(key, [...handlesOn('target', inputs, tile), ...handlesOn('source', outputs, tile)]);
  return known.get(key)!;
}
