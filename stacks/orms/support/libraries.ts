import { isNode20, require, urls } from './profiles.ts';

/** A library on an open database that has the table `authors`. The server's pool is smaller than the tests' load. */
export interface Opened {
  /** Sends SQL as it is. */
  raw(sql: string): unknown;
  /** Reads one author, in the library's own style. */
  byId(id: number): unknown;
  close(): unknown;
}

export interface Library {
  name: string;
  driver: string;
  system: 'postgresql' | 'mysql' | 'sqlite';
  open(): Promise<Opened>;
}

const SYSTEMS = {
  pg: 'postgresql',
  'postgres.js': 'postgresql',
  mysql2: 'mysql',
  'better-sqlite3': 'sqlite',
  'node:sqlite': 'sqlite',
} as const;

type Driver = keyof typeof SYSTEMS;

const MAX = 3;
const urlOf = (driver: Driver): string => urls[SYSTEMS[driver] as 'mysql'];

function fill<T>(database: T & { exec(sql: string): unknown; function(name: string, fn: unknown): unknown }): T {
  database.exec('CREATE TABLE authors (id integer PRIMARY KEY, name text)');
  database.function('sleep', (seconds: number) =>
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000),
  );
  return database;
}

const pgPool = (name = 'pg') => new (require(name).Pool)({ connectionString: urls.postgresql, max: MAX });
const mysqlPool = (name = 'mysql2') => require(name).createPool({ uri: urls.mysql, connectionLimit: MAX });
const sqliteFile = (name = 'better-sqlite3') => fill(new (require(name))(':memory:'));
const postgresSql = async (name = 'postgres') => (await import(name)).default(urls.postgresql, { max: MAX });

function on(name: string, drivers: Driver[], open: (driver: Driver) => Opened | Promise<Opened>): Library[] {
  return drivers.map((driver) => ({ name, driver, system: SYSTEMS[driver], open: async () => open(driver) }));
}

function bySql(pool: { query(sql: string, values?: unknown[]): unknown; end(): unknown }, placeholder: string): Opened {
  return {
    raw: (sql) => pool.query(sql),
    byId: (id) => pool.query(`SELECT * FROM authors WHERE id = ${placeholder}`, [id]),
    close: () => pool.end(),
  };
}

async function byTemplate(name: string): Promise<Opened> {
  const sql = await postgresSql(name);
  return {
    raw: (text) => sql.unsafe(text),
    byId: (id) => sql`SELECT * FROM authors WHERE id = ${id}`,
    close: () => sql.end(),
  };
}

function byStatement(database: {
  prepare(sql: string): { all(...values: unknown[]): unknown };
  close(): unknown;
}): Opened {
  return {
    raw: (sql) => database.prepare(sql).all(),
    byId: (id) => database.prepare('SELECT * FROM authors WHERE id = ?').all(id),
    close: () => database.close(),
  };
}

/** Each driver by itself, at both ends of its range. The name is that of the installed package. */
export const drivers: Library[] = [
  ...['pg', 'pg-oldest'].flatMap((name) => on(name, ['pg'], () => bySql(pgPool(name), '$1'))),
  ...['mysql2', 'mysql2-oldest'].flatMap((name) => on(name, ['mysql2'], () => bySql(mysqlPool(name).promise(), '?'))),
  ...['postgres', 'postgres-4', 'postgres-3', 'postgres-oldest'].flatMap((name) =>
    on(name, ['postgres.js'], () => byTemplate(name)),
  ),
  ...['better-sqlite3', ...(isNode20 ? ['better-sqlite3-oldest'] : [])].flatMap((name) =>
    on(name, ['better-sqlite3'], () => byStatement(sqliteFile(name))),
  ),
  ...on('node:sqlite', isNode20 ? [] : ['node:sqlite'], () =>
    byStatement(fill(new (require('node:sqlite').DatabaseSync)(':memory:'))),
  ),
];

function openKnex(driver: Driver): Opened {
  const afterCreate = (database: never, done: (error: null, database: unknown) => void) => done(null, fill(database));
  const knex = require('knex')(
    driver === 'better-sqlite3'
      ? { client: driver, connection: { filename: ':memory:' }, useNullAsDefault: true, pool: { afterCreate } }
      : { client: driver, connection: urlOf(driver), pool: { min: 0, max: MAX } },
  );
  return { raw: (sql) => knex.raw(sql), byId: (id) => knex('authors').where({ id }), close: () => knex.destroy() };
}

function openSequelize(driver: Driver): Opened {
  const { Sequelize, DataTypes } = require('sequelize');
  const sequelize = new Sequelize(urlOf(driver), { logging: false, pool: { max: MAX } });
  const Author = sequelize.define('author', { name: DataTypes.TEXT }, { timestamps: false });
  return { raw: (sql) => sequelize.query(sql), byId: (id) => Author.findByPk(id), close: () => sequelize.close() };
}

async function openTypeorm(driver: Driver): Promise<Opened> {
  const { DataSource, EntitySchema } = require('typeorm');
  const columns = { id: { type: 'int', primary: true }, name: { type: 'text' } };
  const Author = new EntitySchema({ name: 'Author', tableName: 'authors', columns });
  const source = await new DataSource({
    entities: [Author],
    ...(driver === 'better-sqlite3'
      ? { type: driver, database: ':memory:', prepareDatabase: fill }
      : { type: driver === 'pg' ? 'postgres' : 'mysql', url: urlOf(driver), poolSize: MAX }),
  }).initialize();
  const authors = source.getRepository(Author);
  return { raw: (sql) => source.query(sql), byId: (id) => authors.findOneBy({ id }), close: () => source.destroy() };
}

async function openKysely(driver: Driver): Promise<Opened> {
  const { Kysely, MysqlDialect, PostgresDialect, SqliteDialect, sql } = await import('kysely');
  const dialects = {
    pg: () => new PostgresDialect({ pool: pgPool() }),
    mysql2: () => new MysqlDialect({ pool: mysqlPool() }),
    'better-sqlite3': () => new SqliteDialect({ database: sqliteFile() }),
  };
  const db = new Kysely<{ authors: { id: number } }>({ dialect: dialects[driver as 'pg']() });
  return {
    raw: (text) => sql.raw(text).execute(db),
    byId: (id) => db.selectFrom('authors').selectAll().where('id', '=', id).execute(),
    close: () => db.destroy(),
  };
}

async function openDrizzle(driver: Driver): Promise<Opened> {
  const { eq, sql } = await import('drizzle-orm');
  const [entry, core, connect] = {
    pg: ['node-postgres', 'pg', pgPool],
    'postgres.js': ['postgres-js', 'pg', () => postgresSql('postgres-3')],
    mysql2: ['mysql2', 'mysql', () => mysqlPool().promise()],
    'better-sqlite3': ['better-sqlite3', 'sqlite', sqliteFile],
  }[driver as 'pg'] as [string, string, typeof pgPool];
  const client = await connect();
  const db = (await import(/* @vite-ignore */ `drizzle-orm/${entry}`)).drizzle({ client });
  const { [`${core}Table`]: table, text } = await import(/* @vite-ignore */ `drizzle-orm/${core}-core`);
  const authors = table('authors', { id: text('id'), name: text('name') });
  return {
    raw: (given) => (core === 'sqlite' ? db.all(sql.raw(given)) : db.execute(sql.raw(given))),
    byId: (id) => db.select().from(authors).where(eq(authors.id, id)),
    close: () => (core === 'sqlite' ? client.close() : client.end()),
  };
}

export function newPrisma() {
  const { PrismaPg } = require('@prisma/adapter-pg');
  const { PrismaClient } = require('@prisma/client');
  return new PrismaClient({ adapter: new PrismaPg({ connectionString: urls.postgresql, max: MAX }) });
}

function openPrisma(): Opened {
  const prisma = newPrisma();
  return {
    raw: (sql) => prisma.$executeRawUnsafe(sql),
    byId: (id) => prisma.author.findFirst({ where: { id } }),
    close: () => prisma.$disconnect(),
  };
}

export const orms: Library[] = [
  ...on('Knex', ['pg', 'mysql2', 'better-sqlite3'], openKnex),
  ...on('Sequelize', ['pg', 'mysql2'], openSequelize),
  ...on('TypeORM', ['pg', 'mysql2', 'better-sqlite3'], openTypeorm),
  ...on('Kysely', ['pg', 'mysql2', 'better-sqlite3'], openKysely),
  ...on('Drizzle', ['pg', 'postgres.js', 'mysql2', 'better-sqlite3'], openDrizzle),
  ...on('Prisma', ['pg'], openPrisma),
];
