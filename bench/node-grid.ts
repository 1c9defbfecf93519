import type { Sandbox } from '../cli/testing/sandbox.ts';

const FILE = 'grid.millrace';
const PITCH = 140;

/** Rows of connected nodes, in a block of about the canvas's shape. `middle` is the id of a node. */
export function writeGrid(sandbox: Sandbox, count: number): { file: string; middle: string } {
  const columns = Math.ceil(Math.sqrt(count * 2));
  const nodes = Array.from({ length: count }, (_, i) => ({
    id: `n${i}`,
    label: `Step ${i}`,
    position: { x: (i % columns) * PITCH, y: Math.floor(i / columns) * PITCH },
    ...(i % columns === 0
      ? { type: 'csv-reader', settings: { path: 'input.csv' } }
      : { type: 'sorter', settings: { keys: [{ column: 'amount', descending: i % 2 === 0 }] } }),
  }));
  const connections = nodes.flatMap(({ id }, i) =>
    i % columns === 0 ? [] : [{ from: `n${i - 1}`, fromPort: 0, to: id, toPort: 0 }],
  );
  const middle = `n${Math.floor(count / columns / 2) * columns + Math.floor(columns / 2)}`;
  sandbox.write('input.csv', 'amount\n2\n1\n');
  sandbox.write(FILE, JSON.stringify({ format: 'millrace', version: 1, nodes, connections }));
  return { file: FILE, middle };
}
