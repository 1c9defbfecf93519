import { mkdirSync } from 'node:fs';
import { counted } from '../../engine/errors.ts';
import { sqlText } from '../../engine/relation/duckdb/literals.ts';
import { writeWorkflow } from '../../engine/workflow/file.ts';
import { workflow } from '../../engine/workflow/testing.ts';
import { salesReportOn } from '../../integration/postgresql/sales-report.ts';
import { startPostgresql, type PostgresqlServer } from '../../integration/servers/postgresql.ts';
import { firstDifference } from '../agreement.ts';
import { benchPath, millraceRun, type Benchmark, type Figure } from '../benchmark.ts';
import { query } from '../database.ts';
import { measure, median } from '../measure.ts';
import { taskNamed } from '../tasks.ts';

const path = (name: string): string => benchPath('data', 'postgresql', name);

/** A whole number below `bound` that depends only on the row and the seed. */
const draw = (seed: number, bound: number): string => `((hashint4extended(n, ${seed}) & 2147483647) % ${bound})::int`;

const tables = (rows: number): string => `
  CREATE UNLOGGED TABLE orders AS SELECT n AS order_id, ${draw(1, 100_000)} AS customer_id,
    DATE '2021-01-01' + ${draw(2, 4 * 365)} AS order_date, 'product ' || ${draw(3, 500)} AS product,
    1 + ${draw(4, 20)} AS quantity, ${draw(5, 50_000)}::float8 / 100 AS price,
    CASE WHEN ${draw(6, 10)} > 0 THEN ${draw(7, 30)}::float8 / 100 END AS discount,
    (ARRAY['returned', 'open', 'paid', 'shipped'])[1 + ${draw(8, 4)}] AS status
  FROM generate_series(1, ${rows}) n;
  CREATE UNLOGGED TABLE customers AS SELECT n AS customer_id, 'Customer ' || n AS name, 'region ' || ${draw(9, 25)} AS region
  FROM generate_series(0, 99999) n;
  ALTER TABLE orders ADD PRIMARY KEY (order_id);
  ALTER TABLE customers ADD PRIMARY KEY (customer_id)`;

const REPORT = `
  SELECT c.region, o.product, sum(o.quantity * o.price * (1 - coalesce(o.discount, 0))) AS revenue,
    avg(o.quantity)::float8 AS quantity, count(*) AS orders
  FROM orders o JOIN customers c ON o.customer_id = c.customer_id
  WHERE o.status <> 'returned' GROUP BY 1, 2 ORDER BY revenue DESC`;

async function timeReport({ address, connector }: PostgresqlServer, runs: number): Promise<Figure[]> {
  const { host = '', port, user = '', database = '', secret = '' } = address;
  const environment = {
    PGHOST: host,
    PGPORT: String(port),
    PGUSER: user,
    PGDATABASE: database,
    PGPASSWORD: process.env[secret]!,
  };
  await writeWorkflow(path('report.millrace'), await salesReportOn(connector));
  const contenders = [
    [benchPath('programs', 'query-postgresql.mjs'), REPORT, path('expected.csv')],
    millraceRun(path('report.millrace'), { output: path('report.csv') }),
  ];
  // They take turns, and the first round only warms the server up.
  const rounds = Array.from({ length: runs + 1 }, () => contenders.map((args) => measure(args, environment).seconds));
  const difference = await firstDifference(
    path('expected.csv'),
    path('report.csv'),
    taskNamed('sales-report').comparedBy,
  );
  if (difference) throw new Error(`The report disagrees with the hand-written query. ${difference}`);
  const [limit, pushed] = contenders.map((_, i) => median(rounds.slice(1).map((round) => round[i])));
  return [
    { name: 'Sales report, hand-written query', value: limit, unit: 's' },
    { name: 'Sales report, millrace run', value: pushed, unit: 's' },
    { name: 'Ratio', value: pushed / limit, unit: '×', atMost: 1.2 },
  ];
}

async function timeReading({ connector }: PostgresqlServer, rows: number): Promise<Figure[]> {
  const copying = workflow({
    db: [...connector],
    orders: ['db-table-reader', { table: 'orders' }, 'db'],
    first: [
      'row-filter',
      { conditions: [{ column: 'order_id', operator: 'lessOrEqual', value: String(rows) }] },
      'orders',
    ],
    file: ['parquet-writer', { path: path('orders.parquet'), ifExists: 'overwrite' }, 'first'],
  });
  await writeWorkflow(path('copy.millrace'), copying);
  const { seconds, megabytes } = measure(millraceRun(path('copy.millrace'), {}));
  const [{ count }] = await query(`SELECT count(DISTINCT order_id) AS count FROM ${sqlText(path('orders.parquet'))}`);
  if (Number(count) !== rows) throw new Error(`${String(count)} of ${rows} rows were read.`);
  return [
    { name: `Reading ${counted(rows, 'row')} into a Parquet file`, value: seconds, unit: 's' },
    { name: 'Its peak memory', value: megabytes, unit: 'MB', atMost: 1000 },
  ];
}

export default {
  title: 'PostgreSQL on loopback',
  rows: 10_000_000,
  async measure(rows, runs) {
    mkdirSync(path(''), { recursive: true });
    const server = await startPostgresql();
    try {
      await server.sql(tables(rows));
      await server.sql('VACUUM ANALYZE');
      return [...(await timeReport(server, runs)), ...(await timeReading(server, Math.ceil(rows / 2)))];
    } finally {
      await server.stop();
    }
  },
} satisfies Benchmark;
