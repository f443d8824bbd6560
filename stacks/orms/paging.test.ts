import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { newPrisma } from './support/libraries.ts';
import { debug, marked, profileOf, require, urls } from './support/profiles.ts';

/** An ORM's way to read shelves with their books. */
interface Shelves {
  byOffset(take: number, skip: number): Promise<{ id: number }[]>;
  /** `after` is undefined for the first page. */
  byKeyset(take: number, after: number | undefined): Promise<{ id: number }[]>;
  close(): unknown;
}

const pool = new (require('pg').Pool)({ connectionString: urls.postgresql });
beforeAll(() =>
  pool.query(`CREATE TABLE shelves AS SELECT id FROM generate_series(1, 20) id;
    CREATE TABLE books AS SELECT id, id % 20 + 1 AS "shelfId" FROM generate_series(1, 40) id`),
);
afterAll(() => pool.query('DROP TABLE shelves, books').then(() => pool.end()));

async function typeorm() {
  const { DataSource, EntitySchema, MoreThan } = require('typeorm');
  const id = { type: 'int', primary: true };
  const books = { type: 'one-to-many', target: 'books', inverseSide: 'shelf' };
  const entities = [
    new EntitySchema({ name: 'shelves', columns: { id }, relations: { books } }),
    new EntitySchema({
      name: 'books',
      columns: { id },
      relations: { shelf: { type: 'many-to-one', target: 'shelves' } },
    }),
  ];
  const source = await new DataSource({ type: 'postgres', url: urls.postgresql, entities }).initialize();
  const shelves = source.getRepository('shelves');
  const find = (options: object) => shelves.find({ relations: { books: true }, order: { id: 'ASC' }, ...options });
  return {
    byOffset: (take, skip) => find({ take, skip }),
    byKeyset: (take, after) => find({ take, where: after ? { id: MoreThan(after) } : {} }),
    byId: (id) => shelves.findOne({ where: { id }, relations: { books: true } }),
    close: () => source.destroy(),
  };
}

async function sequelize(): Promise<Shelves> {
  const { Sequelize, Op } = require('sequelize');
  const db = new Sequelize(urls.postgresql, { logging: false, define: { timestamps: false } });
  const [Shelf, Book] = [db.define('shelf', {}), db.define('book', {})];
  Shelf.hasMany(Book);
  await db.authenticate();
  const find = (options: object) =>
    Shelf.findAll({ include: { model: Book, separate: true }, order: ['id'], ...options });
  return {
    byOffset: (limit, offset) => find({ limit, offset }),
    byKeyset: (limit, after) => find({ limit, where: after ? { id: { [Op.gt]: after } } : {} }),
    close: () => db.close(),
  };
}

async function prisma(): Promise<Shelves> {
  const db = newPrisma();
  const find = (options: object) => db.shelf.findMany({ include: { books: true }, orderBy: { id: 'asc' }, ...options });
  return {
    byOffset: (take, skip) => find({ take, skip }),
    byKeyset: (take, after) => find({ take, ...(after && { cursor: { id: after }, skip: 1 }) }),
    close: () => db.$disconnect(),
  };
}

async function drizzle(): Promise<Shelves> {
  const { gt, inArray } = await import('drizzle-orm');
  const { integer, pgTable } = await import('drizzle-orm/pg-core');
  const db = (await import('drizzle-orm/node-postgres')).drizzle({ client: pool });
  const [shelves, books] = [pgTable('shelves', { id: integer() }), pgTable('books', { shelfId: integer() })];
  const sorted = () => db.select().from(shelves).orderBy(shelves.id);
  async function withBooks(page: PromiseLike<any[]>) {
    const rows = await page;
    const ids = rows.map(({ id }) => id);
    if (ids.length > 0) await db.select().from(books).where(inArray(books.shelfId, ids));
    return rows;
  }
  return {
    byOffset: (take, skip) => withBooks(sorted().limit(take).offset(skip)),
    byKeyset: (take, after) =>
      withBooks(
        sorted()
          .where(after ? gt(shelves.id, after) : undefined)
          .limit(take),
      ),
    close() {},
  };
}

function opened<T extends Shelves>(open: () => Promise<T>): T {
  const db = {} as T;
  let undo: () => void;
  beforeAll(async () => {
    undo = debug.recordQueries();
    Object.assign(db, await open());
  });
  afterAll(async () => {
    undo();
    await db.close();
  });
  return db;
}

describe.each(Object.entries({ typeorm, sequelize, prisma, drizzle }))('%s', (_, open) => {
  const db = opened(open);

  describe.each(['offset', 'keyset'])('paging with relations by %s', (way) => {
    test.each([1, 4])('is no finding, with %d rows a page', async (take) => {
      const ids: number[] = [];
      const { findings, spans } = await profileOf(async () => {
        for (;;) {
          const page = await (way === 'offset' ? db.byOffset(take, ids.length) : db.byKeyset(take, ids.at(-1)));
          if (page.length === 0) break;
          ids.push(...page.map(({ id }) => id));
        }
      });
      expect(ids).toHaveLength(20);
      expect(spans.length).toBeGreaterThan(40 / take);
      expect(findings).toEqual([]);
    });
  });
});

describe('a call of an ORM that sends two statements', () => {
  const db = opened(typeorm);

  test('is one N+1 in a loop', async () => {
    const { findings } = await profileOf(async () => {
      for (let id = 1; id <= 6; id++) await db.byId(id); // each
    });
    const message = expect.stringContaining('12 queries of 2 shapes');
    expect(findings).toMatchObject([{ count: 12, message, location: marked(import.meta.filename, 'each') }]);
  });
});
