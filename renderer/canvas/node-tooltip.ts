import type { NodeStatus } from '../../engine/api/protocol.ts';
import { counted } from '../../engine/errors.ts';
import type { PortDescription } from '../../engine/node/description.ts';
import { duration } from '../times/duration.ts';
import { STATE_NAMES } from '../ui/StatusLight.tsx';

/** What kind of node it is, how long it took, and the rows at each output. */
export function nodeTooltip(name: string, outputs: readonly PortDescription[], status?: NodeStatus): string {
  if (!status) return name;
  const { state, seconds, summary, restored } = status;
  const time = state === 'executed' && seconds !== undefined ? ` in ${duration(seconds)}` : '';
  const counts = outputs.map((port, index) => {
    const rows = status.rows[index];
    return typeof rows === 'number' && `${port.name}: ${counted(rows, 'row')}`;
  });
  return [name, summary, STATE_NAMES[state] + time, restored && 'Restored from the cache', ...counts]
    .filter(Boolean)
    .join('\n');
}
