import { createBirpc } from 'birpc';
import type { EditorEvents, EngineApi, Session } from '../../engine/api/protocol.ts';
import type { Command } from '../../engine/workflow/commands.ts';
import { useSession } from './session.ts';
import { desktop, openSocket } from './transport.ts';
import { applyPatch, mirrorWorkflow } from './workflows.ts';

const transport =
  desktop ??
  openSocket(() => {
    useSession.setState({ connection: 'lost' });
    rpc.$close(new Error('The connection to Millrace was lost.'));
  });

/** A refusal crosses the transport as plain data. */
function reviveError(message: unknown): unknown {
  const { e: error } = message as { e?: string | { message?: string } };
  if (!error) return message;
  return { ...(message as object), e: new Error(typeof error === 'string' ? error : error.message) };
}

const rpc = createBirpc<EngineApi, EditorEvents>(
  {
    patch: applyPatch,
    coachReloaded: () => useSession.setState(({ coachRevision }) => ({ coachRevision: coachRevision + 1 })),
  },
  {
    post: (message) => transport.post(message),
    on: (listener) => transport.onMessage((message) => listener(reviveError(message))),
    timeout: -1,
  },
);

export const engine: EngineApi = rpc;

/** Its workflows are mirrored at once, since their patches follow. */
export async function fetchSession(): Promise<Session> {
  const session = await engine.getSession({});
  session.workflows.forEach(mirrorWorkflow);
  return session;
}

/** Applies the commands as one step to undo, and answers with the ids of the nodes that they added. */
export async function edit(workflow: string, ...commands: Command[]): Promise<string[]> {
  return (await engine.edit({ workflow, commands })).addedNodes;
}
