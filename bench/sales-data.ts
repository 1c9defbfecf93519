import { cachedCsv } from './database.ts';

const CUSTOMERS = 100_000;

/** A whole number below `bound` that depends only on the row and the field, so every run gets the same file. */
const draw = (field: string, bound: number): string => `(hash(n || '${field}') % ${bound})::INTEGER`;

/** About 57 bytes a row. A quarter of the orders are returned, and a tenth have no discount. */
export const ordersFile = (rows: number): Promise<string> =>
  cachedCsv(
    `orders-${rows}`,
    `SELECT n AS order_id,
       ${draw('customer', CUSTOMERS)} AS customer_id,
       make_date(2021, 1, 1) + ${draw('day', 4 * 365)} AS order_date,
       concat('product ', ${draw('product', 500)}) AS product,
       1 + ${draw('quantity', 20)} AS quantity,
       ${draw('cents', 50_000)} / 100 AS price,
       if(${draw('blank', 10)} = 0, NULL, ${draw('percent', 30)} / 100) AS discount,
       CASE ${draw('status', 4)} WHEN 0 THEN 'returned' WHEN 1 THEN 'open' WHEN 2 THEN 'paid' ELSE 'shipped' END AS status
     FROM range(${rows}) numbers(n)`,
  );

export const customersFile = (): Promise<string> =>
  cachedCsv(
    'customers',
    `SELECT n AS customer_id, concat('Customer ', n) AS name, concat('region ', ${draw('region', 25)}) AS region
     FROM range(${CUSTOMERS}) numbers(n)`,
  );

/** One for each order, shuffled, of which a tenth belong to no order. */
export const shipmentsFile = (rows: number): Promise<string> =>
  cachedCsv(
    `shipments-${rows}`,
    `SELECT if(${draw('lost', 10)} = 0, n + ${rows}, n) AS order_id,
       concat('carrier ', ${draw('carrier', 12)}) AS carrier,
       ${draw('cost', 5_000)} / 100 AS cost
     FROM range(${rows}) numbers(n) ORDER BY hash(n), n`,
  );

const pick = (field: string, texts: string[]): string =>
  `[${texts.map((text) => `'${text}'`)}][1 + ${draw(field, texts.length)}]`;

/** As people type them: stray spaces, mixed case, three ways to write a number, and some addresses that are none. */
export const contactsFile = (rows: number): Promise<string> =>
  cachedCsv(
    `contacts-${rows}`,
    `SELECT n AS contact_id,
       concat(${pick('indent', ['', '', ' '])}, given, ${pick('gap', [' ', ' ', '   '])}, family, ${pick('tail', ['', '', ' '])}) AS name,
       concat(${pick('lead', ['', '', '', ' '])}, given, '.', family, ${draw('suffix', 10_000)},
         ${pick('host', ['@example.com', '@Example.org', '@mail.example.net', '@EXAMPLE.COM ', ' at example.com'])}) AS email,
       printf(${pick('style', ['+1 (%d) 555-%04d', '%d.555.%04d', '%d-555-%04d'])}, 200 + ${draw('area', 800)}, ${draw('line', 10_000)}) AS phone
     FROM (SELECT n, ${pick('given', ['Ann', 'Bo', 'Chidi', 'Dana', 'Emre', 'Fatima', 'Gus', 'Hana'])} AS given,
       ${pick('family', ['Berg', 'Costa', 'Ito', 'Khan', 'Novak', 'Okafor', 'Smith'])} AS family FROM range(${rows}) numbers(n))`,
  );
