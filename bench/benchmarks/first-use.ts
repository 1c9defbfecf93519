import { createBirpc } from 'birpc';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { Sandbox } from '../../cli/testing/sandbox.ts';
import { csvSource, writeChain } from '../../e2e/chain.ts';
import type { EditorEvents, EngineApi } from '../../engine/api/protocol.ts';
import { decodeMessage, encodeMessage, SOCKET_PATH } from '../../engine/api/wire.ts';
import { workflowFiles } from '../../engine/knime/workflow/testing.ts';
import type { NodeState } from '../../engine/node/description.ts';
import type { NodeStatus } from '../../engine/workflow/status.ts';
import { benchPath, type Benchmark, type Figure } from '../benchmark.ts';
import { median } from '../measure.ts';

const POLL_MILLISECONDS = 20;
const MAX_POLLS = 250;

type Step = Parameters<typeof writeChain>[1][string];
/** Does something for the first time in the life of an engine. */
type Use = (editor: Client, sandbox: Sandbox) => Promise<unknown>;

/** Speaks to the engine as the editor does. */
class Client {
  readonly api: EngineApi;
  readonly #folder: string;
  #statuses: Record<string, NodeStatus> = {};

  constructor(socket: WebSocket, folder: string) {
    this.#folder = folder;
    this.api = createBirpc<EngineApi, EditorEvents>(
      { patch: ({ statuses }) => void Object.assign(this.#statuses, statuses), coachReloaded: () => undefined },
      {
        post: (message) => socket.send(encodeMessage(message)),
        on: (receive) => socket.on('message', (bytes: Buffer) => receive(decodeMessage(bytes))),
      },
    ) as EngineApi;
  }

  async open(file: string): Promise<string> {
    const { info, statuses } = await this.api.openWorkflow({ path: join(this.#folder, file) });
    this.#statuses = statuses;
    return info.id;
  }

  /** Opens a workflow, waits until every node has this outcome, and answers with its id. */
  async execute(file: string, outcome: NodeState = 'executed'): Promise<string> {
    const workflow = await this.open(file);
    await this.api.execute({ workflow });
    for (let polls = 0; polls < MAX_POLLS; polls++) {
      if (Object.values(this.#statuses).every(({ state }) => state === outcome)) return workflow;
      await setTimeout(POLL_MILLISECONDS);
    }
    throw new Error(`Not every node became ${outcome}: ${JSON.stringify(this.#statuses)}`);
  }
}

const source = ({ folder }: Sandbox): Step => csvSource(folder, ['x', '1', '2']);

const tableOnScreen: Use = async (editor, sandbox) => {
  const workflow = await editor.execute(writeChain(sandbox.folder, { Read: source(sandbox) }));
  await editor.api.getPage({ workflow, node: 'Read', port: 0, offset: 0, limit: 10 });
};

const roundTrip =
  (format: string, path: string): Use =>
  async (editor, sandbox) => {
    const Write = { type: `${format}-writer`, settings: { path } };
    const workflow = await editor.execute(writeChain(sandbox.folder, { Read: source(sandbox), Write }));
    await editor.api.closeWorkflow({ workflow });
    await editor.execute(writeChain(sandbox.folder, { Read: { type: `${format}-reader`, settings: { path } } }));
  };

/** A driver has loaded by the time that it finds the server hanging up. */
const driver =
  (type: string, settings: object): Use =>
  async (editor, { folder }) => {
    let wasReached = false;
    const server = createServer((socket) => (wasReached = socket.destroy().destroyed));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const address = { host: '127.0.0.1', port: (server.address() as AddressInfo).port, user: 'a', tls: 'off' };
    const file = writeChain(folder, { Connect: { type, settings: { ...address, ...settings } } });
    await editor.execute(file, 'failed').finally(() => server.close());
    if (!wasReached) throw new Error(`The ${type} failed before it had connected.`);
  };

const knimeImport: Use = (editor, sandbox) => {
  for (const [name, text] of Object.entries(workflowFiles('Flow', { nodes: { 1: { factory: 'com.acme.Factory' } } }))) {
    mkdirSync(dirname(join(sandbox.folder, name)), { recursive: true });
    sandbox.write(name, text);
  }
  return editor.open('Flow');
};

const USES: Record<string, Use> = {
  'DuckDB, CSV and a page of Arrow': tableOnScreen,
  Excel: roundTrip('excel', 'a.xlsx'),
  Parquet: roundTrip('parquet', 'a.parquet'),
  'Arrow files': roundTrip('arrow', 'a.arrow'),
  'Learners and charts': (editor) => editor.execute('classify-wines.millrace'),
  PostgreSQL: driver('postgresql-connector', { database: 'a' }),
  MySQL: driver('mysql-connector', { database: 'a' }),
  Spark: driver('spark-connector', {}),
  "KNIME's importer": knimeImport,
};

async function longestStall(use: Use): Promise<number> {
  const sandbox = new Sandbox();
  sandbox.env.NODE_OPTIONS = `--require ${JSON.stringify(benchPath('report-stalls.cjs'))}`;
  sandbox.copyExamples();
  try {
    const { url, child, ended } = await sandbox.serve();
    const { host, search } = new URL(url);
    const socket = new WebSocket(`ws://${host}${SOCKET_PATH}${search}`);
    await once(socket, 'open');
    const editor = new Client(socket, sandbox.folder);
    await editor.api.getSession({});
    await use(editor, sandbox);
    await setTimeout(POLL_MILLISECONDS);
    socket.terminate();
    child.kill('SIGKILL');
    return Number([...(await ended).stderr.matchAll(/^stall (.+)$/gm)].at(-1)?.[1]);
  } finally {
    await sandbox.remove();
  }
}

export default {
  title: "The longest stall of a new engine's event loop, as it loads something on first use",
  rows: 2,
  async measure(_rows, runs) {
    const figures: Figure[] = [];
    for (const [name, use] of Object.entries(USES)) {
      const stalls: number[] = [];
      while (stalls.length < runs) stalls.push(await longestStall(use));
      figures.push({ name, value: median(stalls), unit: 'ms', atMost: 50 });
    }
    return figures;
  },
} satisfies Benchmark;
