// Apps whose code is in node_modules, on the built package.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

let project: Project;

/** It sends each query after its caller has left the stack, and awaits often on the way. */
const ORM = `const Database = process.getBuiltinModule('node:sqlite')?.DatabaseSync ?? require('better-sqlite3');
const db = new Database(':memory:');
exports.Repository = class Repository {
  async find(id) { return await this.execute(id); }
  async execute(id) {
    for (let step = 0; step < 40; step++) await null;
    await new Promise(setImmediate);
    return db.prepare('SELECT ? AS id').get(id);
  }
};`;
const SERVICE = `const { Repository } = require('typeorm');
const { execute } = Repository.prototype;
Repository.prototype.execute = function (id) { return execute.call(this, id); };
function loadStock(id) {
  return new Repository().find(id).then((row) => row.id);
}
function addUp() { for (const end = process.cpuUsage().user + 40e3; process.cpuUsage().user < end; ) for (let i = 0; i < 1e5; i++) Math.sqrt(i); }
exports.listStock = async function listStock() {
  await new Repository().find(0);
  await Promise.all(Array.from({ length: 30 }, (_, id) => loadStock(id + 1)));
  addUp();
};`;
const SERVER = `exports.serve = () => require('node:http').createServer((_, response) => listStock().then(() => response.end()));`;
const VISIT = `.listen(0, '127.0.0.1', function () {
  require('node:http').get({ host: '127.0.0.1', port: this.address().port, agent: false }, (response) => response.resume().on('end', () => this.close()));
});`;

function install(name: string, code: string, manifest = {}) {
  project.write(`node_modules/${name}/package.json`, JSON.stringify({ name, ...manifest }));
  project.write(`node_modules/${name}/index.js`, code);
}

beforeAll(async () => {
  project = await createProject();
  project.link(['better-sqlite3']);
  install('typeorm', ORM);
  install('@shop/stock', SERVICE);
  install('@shop/core', `const { listStock } = require('@shop/stock');${SERVER}`);
  install('shop', "#!/usr/bin/env node\nrequire('@shop/stock').listStock();");
  install('stock-engine', SERVICE, { repository: { url: 'git+https://github.com/Acme/engine.git' } });
  install('storefront', `const { listStock } = require('stock-engine');${SERVER}`, { repository: 'acme/storefront' });
  install('express', "exports.serve = (handler) => require('node:http').createServer(handler);");
  mkdirSync(join(project.folder, 'node_modules/.bin'));
  symlinkSync('../shop/index.js', join(project.folder, 'node_modules/.bin/shop'));
  project.write('thin.cjs', `require('@shop/core').serve()${VISIT}`);
  project.write('thin-storefront.cjs', `require('storefront').serve()${VISIT}`);
  project.write(
    'own.cjs',
    `const { listStock } = require('@shop/stock');
    require('express').serve(async function handler(_, response) { response.end(await listStock()); })${VISIT}`,
  );
  project.write('job.cjs', "setImmediate(require('@shop/stock').listStock);");
});
afterAll(() => project?.remove());

const splitwatch = (...args: string[]) => project.node(['node_modules/splitwatch/dist/cli.js', ...args]);
const placeOf = (frame) =>
  frame && `${frame.file.slice(project.folder.length + 1)}:${frame.line}`.replaceAll('\\', '/');

async function run(...args: string[]) {
  const file = `${crypto.randomUUID()}.json`;
  expect(await splitwatch('run', '-o', file, ...args)).toMatchObject({ code: 0 });
  const { findings, sampled } = JSON.parse(readFileSync(join(project.folder, file), 'utf8'));
  const loop = findings.find(({ kind }) => kind === 'n-plus-one');
  return {
    message: loop.message,
    loop: [placeOf(loop.location), loop.count],
    awaits: [...new Set(sampled?.waits.map((row) => row.function))].sort(),
    hot: sampled?.functions.find((row) => row.function === 'addUp'),
  };
}

describe('a package is the app', () => {
  test.each([
    ['under a thin script that has it serve', ['thin.cjs'], '@shop/stock'],
    ['as a program in .bin', ['node_modules/.bin/shop'], '@shop/stock'],
    ["beside the server's package, from the same owner", ['thin-storefront.cjs'], 'stock-engine'],
    ['when it is named', ['--app-package', '@shop/stock', 'job.cjs'], '@shop/stock'],
    ['when its scope is named', ['--app-package', 'other', '--app-package', '@shop/*', 'own.cjs'], '@shop/stock'],
  ])('%s', async (_, args, name) => {
    const { loop, awaits, hot } = await run(...args);
    expect(loop).toEqual([`node_modules/${name}/index.js:10`, 30]);
    expect(awaits).toContain('listStock');
    expect(awaits.join()).not.toMatch(/find|execute/);
    expect(hot).toMatchObject({ line: 7 });
    expect(hot).not.toHaveProperty('package');
  });
});

describe('a package is a library', () => {
  test("when the project's own code handles the requests", async () => {
    const { loop, awaits, hot } = await run('own.cjs');
    expect([loop[0], awaits, hot.package]).toEqual(['own.cjs:2', ['handler'], '@shop/stock']);
  });

  test('when another is named, and is then the call site only for lack of any other', async () => {
    const { loop, awaits, hot } = await run('--app-package', 'other', 'thin.cjs');
    expect([loop[0], awaits, hot.package]).toEqual(['node_modules/@shop/stock/index.js:10', [], '@shop/stock']);
  });
});

test('a call without a site suggests sampling only while that is off', async () => {
  install(
    'knex',
    `const { Repository } = require('typeorm'); for (let id = 0; id < 9; id++) new Repository().find(id);`,
  );
  const main = 'node_modules/knex/index.js';
  expect((await run('--no-sampling', main)).message).toContain('unknown; sampling may show it.');
  expect((await run(main)).message).toContain('call site is unknown. If');
});

test('a wrong name is refused', async () => {
  expect(await splitwatch('dev', '--app-package', './src', 'job.cjs')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--app-package takes'),
  });
  const code = "import { Debug } from 'splitwatch'; new Debug({ appPackages: '@shop/core' });";
  expect((await project.node([project.write('wrong.js', code)])).stderr).toMatch(
    /"appPackages" accepts 'auto', or a list/,
  );
});
