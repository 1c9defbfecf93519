import { create } from 'zustand';
import type { FunctionHelp } from '../../engine/api/protocol.ts';
import type { NodeDescription } from '../../engine/node/description.ts';

interface SessionState {
  connection: 'opening' | 'open' | 'lost';
  /** By node type. */
  catalogue: ReadonlyMap<string, NodeDescription>;
  functions: readonly FunctionHelp[];
  /** Goes up whenever the coach's suggestions may have changed. */
  coachRevision: number;
}

export const useSession = create<SessionState>(() => ({
  connection: 'opening',
  catalogue: new Map(),
  functions: [],
  coachRevision: 0,
}));
