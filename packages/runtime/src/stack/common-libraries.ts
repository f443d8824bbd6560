import { manifestOf } from '../source-maps/package-of.ts';

/** A name ending in `*` stands for every name that starts so. */
const NAMES = {
  drivers: `pg pg-* postgres mysql mysql2 mariadb better-sqlite3 sqlite3 ioredis redis @redis/* mongodb tedious mssql
    oracledb @libsql/* @neondatabase/* @planetscale/* generic-pool tarn sequelize-pool`,
  orms: `knex objection bookshelf sequelize sequelize-typescript @sequelize/* typeorm kysely kysely-* drizzle-orm prisma
    .prisma @prisma/* @mikro-orm/* mongoose mquery kareem slonik @slonik/* waterline retry-as-promised`,
  httpClients: 'undici axios follow-redirects got ky node-fetch ofetch superagent supertest cacheable-request',
  frameworks: `express router connect koa koa-compose koa-router @koa/* fastify @fastify/* avvio find-my-way hono @hono/*
    @hapi/* @nestjs/* restify polka micro h3 srvx listhen elysia @elysiajs/* @tinyhttp/* @adonisjs/* @feathersjs/*
    @loopback/* @tsed/* @midwayjs/* egg egg-* sails moleculer moleculer-* @trpc/* graphql graphql-yoga @graphql-tools/*
    @whatwg-node/* @apollo/* apollo-server* mercurius ws socket.io engine.io next nuxt nuxi @nuxt/* nitro nitropack
    @sveltejs/* astro @astrojs/* @remix-run/* react-router @react-router/* @angular/* @tanstack/* vinxi`,
  queues: 'bullmq',
  runners: `vite vite-node vitest @vitest/* tinypool piscina jest jest-* @jest/* mocha ava tap playwright playwright-*
    @playwright/* tinybench tsx ts-node ts-node-dev jiti @babel/node @babel/register pirates nodemon pm2 commander yargs
    @oclif/* webpack-dev-server serverless serverless-offline @google-cloud/functions-framework yarn`,
  controlFlow: 'tslib @swc/helpers @babel/runtime regenerator-runtime core-js bluebird async rxjs p-* dataloader',
  tracers: `splitwatch @opentelemetry/* @sentry/* dd-trace newrelic elastic-apm-node shimmer require-in-the-middle
    import-in-the-middle`,
};

export function matchesName(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => (pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern));
}

const DATABASE_LIBRARIES = `${NAMES.drivers} ${NAMES.orms}`.split(/\s+/);

/** Whether a package is a driver, a pool or an ORM. */
export function isDatabaseLibrary(name: string): boolean {
  return matchesName(name, DATABASE_LIBRARIES);
}

let patterns: string[] | undefined;
const answers = new Map<string, boolean>();

/** Whether a package only carries out or runs others' code. It is never guessed to be the app, or given as a call site. */
export function isCommonLibrary(name: string, file: string): boolean {
  patterns ??= ['node', ...Object.values(NAMES).join(' ').split(/\s+/)];
  if (!answers.has(name)) {
    // A package that is installed under an alias has its real name only in its manifest.
    answers.set(name, matchesName(name, patterns) || matchesName(String(manifestOf(file).name), patterns));
  }
  return answers.get(name) as boolean;
}
