import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Debug, type Profile } from 'splitwatch';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { drivers, type Opened, orms } from './support/libraries.ts';
import { debug, marked, profileOf, record, require, urls } from './support/profiles.ts';

const at = (mark: string) => marked(import.meta.filename, mark);
const nPlusOnes = ({ findings }: Profile) => findings.filter(({ kind }) => kind === 'n-plus-one');
const range = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** Each walks the nodes 1 to 15, and has a mark of its own name on the line that reads a node. */
function walksOf(db: Opened) {
  const children = (id: number) => (id < 8 ? [id * 2, id * 2 + 1] : []);
  const repository = {
    async find(id: number) {
      return await store.find(id);
    },
  };
  const store = {
    async find(id: number) {
      return await db.byId(id);
    },
  };
  async function chain(id: number) {
    await db.byId(id); // chain
    if (id < 15) await chain(id + 1);
  }
  async function unawaited(id: number) {
    await db.byId(id); // unawaited
    if (id < 15) return unawaited(id + 1);
  }
  async function tree(id: number) {
    await db.byId(id); // tree
    for (const child of children(id)) await tree(child);
  }
  async function flat(id: number) {
    await db.byId(id); // flat
    for (const child of id === 1 ? range(14) : []) await flat(child + 1);
  }
  const binary = async (id: number) => {
    await db.byId(id); // binary
    if (id >= 8) return;
    await binary(id * 2);
    await binary(id * 2 + 1);
  };
  async function parallel(id: number) {
    await db.byId(id); // parallel
    await Promise.all(children(id).map((child) => parallel(child)));
  }
  async function mutual(id: number) {
    await db.byId(id); // mutual
    for (const child of children(id)) await other(child);
  }
  async function other(id: number) {
    await db.byId(id);
    await Promise.all(children(id).map(mutual));
  }
  async function helped(id: number) {
    await repository.find(id); // helped
    await Promise.all(children(id).map(async (child) => await helped(child)));
  }
  class Walker {
    async method(id: number) {
      await db.byId(id); // method
      for (const child of children(id)) await this.method(child);
    }
  }
  const method = (id: number) => new Walker().method(id);
  return Object.entries({ chain, unawaited, tree, flat, binary, parallel, mutual, helped, method });
}

const onPg = [drivers[0]!, ...orms.filter(({ driver }) => driver === 'pg')];

describe.each([false, true])('with sampling: %s', (sampling) => {
  describe.each(onPg)('$name', ({ name, open }) => {
    const using = new Debug();
    let db: Opened;
    let undo: () => void;
    beforeAll(async () => {
      using.configure({ sampling });
      undo = using.recordQueries();
      db = await open();
      await Promise.all([1, 2, 3, 4].map((id) => db.byId(id)));
    });
    afterAll(async () => {
      undo();
      using.configure({ sampling: false });
      await db.close();
    });
    const hasSite = sampling || name !== 'Drizzle';

    test.each(walksOf(undefined as never).map(([walk]) => walk))('a recursive walk is one N+1: %s', async (walk) => {
      const [, run] = walksOf(db).find(([each]) => each === walk)!;
      const found = nPlusOnes(await profileOf(() => run(1), using));
      expect(found).toMatchObject([{ count: 15, spans: range(15), ...(hasSite && { location: at(walk) }) }]);
    });

    test('queries under Promise.all are one N+1', async () => {
      const load = async (id: number) => await db.byId(id);
      const found = nPlusOnes(await profileOf(() => Promise.all(range(12).map(load)), using));
      expect(found).toMatchObject([{ count: 12 }]);
    });
  });
});

describe('on pg', () => {
  const pool = new (require('pg').Pool)({ connectionString: urls.postgresql, max: 3 });
  afterAll(() => pool.end());
  const RATES = "(SELECT g AS id, date '2024-01-01' + g AS day FROM generate_series(1, 99) g) rates";
  const findingsOf = async (work: () => unknown) => {
    const undo = record();
    const { findings } = await profileOf(work);
    undo();
    return findings.filter(({ call }) => call === 'query');
  };

  test('a walk through callbacks is one N+1', async () => {
    function climb(id: number, done: () => void) {
      const next = () => (id > 1 ? climb(id - 1, done) : done());
      pool.query('SELECT $1::int', [id], () => next()); // climb
    }
    const found = await findingsOf(() => new Promise<void>((done) => climb(7, done)));
    expect(found).toMatchObject([{ count: 7, location: at('climb') }]);
  });

  test('functions that call each other without await have an N+1 each', async () => {
    async function folder(id: number) {
      await pool.query('SELECT $1::int AS folder', [id]); // folder
      return link(id);
    }
    async function link(id: number) {
      await pool.query('SELECT $1::int AS link', [id]); // link
      if (id < 6) return folder(id + 1);
    }
    const found = await findingsOf(async () => {
      for (const root of [1]) await folder(root);
    });
    expect(found.sort((a, b) => a.spans[0]! - b.spans[0]!)).toMatchObject(
      ['folder', 'link'].map((mark) => ({ count: 6, location: at(mark) })),
    );
  });

  test('five lines are no N+1 through a helper that calls itself to try again, or through methods of one name', async () => {
    async function query(id: number, tries = id % 2) {
      const result = await pool.query('SELECT $1::int, $2::int', [id, tries]);
      return tries > 0 ? await query(id, tries - 1) : result;
    }
    const inner = {
      get: (id: number) => query(id),
    };
    const outer = {
      get: (id: number) => inner.get(id),
    };
    const found = await findingsOf(async () => {
      await outer.get(1);
      await outer.get(2);
      await outer.get(3);
      await outer.get(4);
      await outer.get(5);
    });
    expect(found).toEqual([]);
  });

  test('a resolver that a library calls for each row is an N+1 at the resolver, not at the helper', async () => {
    const query = (sql: string, id: number) => pool.query(sql, [id]);
    const resolver = (id: number) => query('SELECT $1::int AS author', id); // resolver
    const found = await findingsOf(async () => {
      await query('SELECT $1::int AS posts', 1);
      await require('node:stream').Readable.from(range(6)).map(resolver, { concurrency: 6 }).toArray();
    });
    expect(found).toMatchObject([{ count: 6, location: at('resolver') }]);
  });

  test('a far loop is the place of an N+1, unless it may have had only one round', async () => {
    const query = async (sql: string, id: number) => await pool.query(sql, [id]);
    const find = async (id: number) => await query('SELECT $1::int AS author', id); // find
    const load = async (id: number) => await find(id);
    const resolve = async (id: number) => await load(id);
    async function serve(ids: number[]) {
      await query('SELECT $1::int AS posts', 1);
      await Promise.all(Array.prototype.map.call(ids, resolve));
    }
    const inLoop = await findingsOf(async () => {
      for (const id of range(6)) await resolve(id); // far
    });
    const inBatch = await findingsOf(async () => {
      for (const request of [range(6)]) await serve(request);
    });
    expect([inLoop, inBatch]).toMatchObject([[{ location: at('far') }], [{ count: 6, location: at('find') }]]);
  });

  const shuffled = [40, 3, 17, 9, 88, 21, 5, 60, 33, 12, 71, 2];
  const rising = shuffled.toSorted((a, b) => a - b);
  const dates = (ids: number[]) => ids.map((id) => new Date(Date.UTC(2024, 0, 1 + id)));
  test.each([
    ['id <= $1 ORDER BY id DESC LIMIT 1', shuffled],
    ['id <= $1 ORDER BY id DESC LIMIT 1', rising.toReversed()],
    ['rates.id >= $1 ORDER BY rates.id FETCH FIRST 1 ROW ONLY', rising],
    ['id < $1 ORDER BY id DESC LIMIT 1', shuffled],
    ['day < $1 ORDER BY day DESC LIMIT 1', dates(rising)],
    ['day < $1::date ORDER BY day DESC LIMIT 3', dates(shuffled).map((date) => date.toISOString().slice(0, 10))],
    ["id <= $1 AND day > date '2024-01-01' + 0 LIMIT 1", rising],
  ])('looking up the row that holds at each point is an N+1: %s', async (condition, points) => {
    const found = await findingsOf(async () => {
      for (const point of points) await pool.query(`SELECT * FROM ${RATES} WHERE ${condition}`, [point]);
    });
    expect(found).toMatchObject([{ kind: 'n-plus-one', count: 12 }]);
  });

  test.each([
    ['WHERE id > $1 ORDER BY id LIMIT 1', 0],
    ['WHERE id > $1 ORDER BY id LIMIT 4', 0],
    ['WHERE id < $1 ORDER BY id DESC LIMIT 1', 100],
    ['WHERE id >= $1 ORDER BY id LIMIT 1 OFFSET 1', 1],
    ['WHERE id >= $1 ORDER BY id LIMIT 5', 1],
    ['WHERE id >= $1 AND (id > $1 OR day < NULL) ORDER BY id, day LIMIT 1', 0],
    ['ORDER BY id LIMIT 1 OFFSET $1', 0],
  ])('paging is none: %s', async (rest, start) => {
    const next = async (last: number) => (await pool.query(`SELECT * FROM ${RATES} ${rest}`, [last])).rows.at(-1).id;
    async function recurse(last: number, left: number) {
      if (left > 0) await recurse(await next(last), left - 1);
    }
    const loop = async () => {
      for (let page = 0, last = start; page < 12; page++) last = await next(last);
    };
    expect([await findingsOf(loop), await findingsOf(() => recurse(start, 12))]).toEqual([[], []]);
  });

  test('a query for each row of each page is an N+1', async () => {
    const found = await findingsOf(async () => {
      for (let page = 0; page < 6; page++) {
        const { rows } = await pool.query(`SELECT * FROM ${RATES} ORDER BY id LIMIT 2 OFFSET $1`, [page * 2]);
        for (const { id } of rows) await pool.query('SELECT * FROM authors WHERE id IN ($1)', [id]);
      }
    });
    expect(found).toMatchObject([{ kind: 'n-plus-one', count: 12 }]);
  });

  test.each([
    (sql: string, id: string) => `${sql} /*traceparent='00-${id}-01',route='%2Fa%3Fb'*/`,
    (sql: string, id: string) => `/* ${id} /* it's $1 */ */ ${sql};`,
    (sql: string, id: string) => `-- ${id}\n${sql} -- update`,
  ])('a comment that differs on each query changes no finding: %s', async (tag) => {
    const query = (sql: string, ...values: number[]) => pool.query(tag(sql, crypto.randomUUID()), values);
    const found = await findingsOf(async () => {
      for (const _ of range(6)) await query('SELECT name FROM authors WHERE id = $1', 1);
      for (const id of range(5)) {
        await query('SET statement_timeout = 0');
        await query('SELECT id FROM authors WHERE id = $1', id);
      }
    });
    expect(found.map(({ kind, count }) => `${kind} ${count}`).sort()).toEqual(['duplicate-query 6', 'n-plus-one 5']);
  });
});

describe('outgoing calls', () => {
  const server = createServer((_, response) => response.end());
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening').then(() => {}));
  afterAll(() => server.close().closeAllConnections());
  async function get(path: string) {
    await null;
    await (await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`)).text();
  }
  const found = async (work: () => unknown) => {
    onTestFinished(debug.recordOutgoing());
    return nPlusOnes(await profileOf(work));
  };
  const slugs = ['red-shoe', 'blue-hat', 'scarf', 'iphone-15', 'green-sock', 'belt'];

  test.each([
    ['/products/#', '/products/:id'],
    ['/api/v2/shops/7/product/#/reviews?lang=en', '/api/v2/shops/:id/product/:id/reviews'],
    ['/repos/#/#.json', '/repos/:id/:id'],
    ['/#', '/:id'],
  ])('a loop over %s is an N+1', async (path, endpoint) => {
    const findings = await found(async () => {
      for (const slug of slugs) await get(path.replaceAll('#', slug)); // slugs
    });
    expect(findings).toMatchObject([{ count: 6, location: at('slugs') }]);
    expect(findings[0]!.subject!.replace(/^GET [^/]+/, '')).toBe(endpoint);
  });

  test.each(['/', '/api/', '/users/7/'])('a loop over five endpoints under %s is none', async (base) => {
    const names = ['orders', 'stock', 'prices', 'taxes', 'user-settings'];
    expect(await found(() => Promise.all(names.map((name) => get(base + name))))).toEqual([]);
  });

  test('a helper that five lines call is none', async () => {
    const findings = await found(async () => {
      await get('/reports/sales');
      await get('/reports/stock');
      await get('/reports/returns');
      await get('/reports/top-sellers');
      await get('/reports/taxes');
      await Promise.all([get('/shop/a'), get('/shop/b'), get('/shop/c'), get('/shop/d'), get('/shop/e')]);
    });
    expect(findings).toEqual([]);
  });
});
