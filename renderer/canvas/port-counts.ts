import type { Connection, WorkflowNode } from '../../engine/workflow/document.ts';
import { descriptionOf } from '../store/descriptions.ts';
import { portsOf } from './gestures/sites.ts';

/** A type that is not in the catalogue declares no ports, so it gets as many as its wires need. */
export function portCount(node: WorkflowNode, end: 'from' | 'to', connections: readonly Connection[]): number {
  if (descriptionOf(node)) return portsOf(node, end === 'to' ? 'inputs' : 'outputs').length;
  return connections.reduce((most, wire) => (wire[end] === node.id ? Math.max(most, wire[`${end}Port`] + 1) : most), 0);
}
