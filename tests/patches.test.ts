import { join } from 'node:path';
import { createProject, type Project } from '@splitwatch/test-support/installed';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

// What an app can see of our patches. Each program prints the same under the preloads as under plain Node.

let project: Project;
beforeAll(async () => {
  project = await createProject();
  project.link(['express', 'pg', 'mysql2']);
});
afterAll(() => project?.remove());

const REGISTER = ['--import', 'splitwatch/register'];
const RUN = ['node_modules/splitwatch/dist/cli.js', 'run', '-o', 'profile.json'];

async function printed(launch: string[], code: string) {
  const env = { SPLITWATCH_DIR: join(project.folder, 'store') };
  const { stdout, stderr, code: exitCode } = await project.node([...launch, project.write('app.cjs', code)], { env });
  expect(exitCode, stderr).toBe(0);
  expect(stdout, stderr).toMatch(/^\[/);
  return JSON.parse(stdout);
}

/** Prints what `handler` gives, inside a request to Express. */
const inRequest = (handler: string) => `
  const server = require('express')().use((request, response, next) => next()).get('/', function route(request, response) { response.json((${handler})(request, response)); })
    .listen(0, '127.0.0.1', async () => {
      console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text());
      server.close();
      server.closeAllConnections();
    });`;

describe.each([
  ['run', RUN],
  ['register', REGISTER],
])('under %s', (_, launch) => {
  const expectUnchanged = async (code: string) => {
    const plain = await printed([], code);
    expect(await printed(launch, code)).toEqual(plain);
    return plain;
  };

  test('patched methods have their names, lengths and properties', async () => {
    const shapes = `(request, response) => {
      const pg = require('pg'), children = require('node:child_process'), { Worker } = require('node:worker_threads');
      return [
        pg.Client.prototype.query, pg.Pool.prototype.connect, require('mysql2').Connection.prototype.query,
        children.execSync, children.ChildProcess.prototype.spawn,
        children.ChildProcess.prototype.kill, Worker, Worker.prototype.terminate, process.kill, process.emit,
        process.reallyExit, console.log, console.trace, server.emit, request.emit, response.writeHead,
        request.app.router.stack[0].handleRequest, module.load, Error.prepareStackTrace,
      ].map((method) => [method.name, method.length, Reflect.ownKeys(method).map(String)]);
    }`;
    expect((await expectUnchanged(inRequest(shapes)))[0].slice(0, 2)).toEqual(['query', 3]);
  });

  test('console.trace prints the same lines, also deep inside a request', async () => {
    const traced = `() => {
      const { write } = process.stderr;
      let text;
      process.stderr.write = (given) => (text = given);
      console.trace('here');
      process.stderr.write = write;
      return text.match(/[^(\\s]+:\\d+:\\d+/g);
    }`;
    expect(await expectUnchanged(inRequest(traced))).toHaveLength(10);
  });

  test('an error that is thrown through a patch has the same frames', async () => {
    const stacks = `(request, response) => {
      Error.stackTraceLimit = 200;
      return [
        () => new (require('pg').Client)().query(null),
        () => require('node:child_process').execSync(7),
        () => process.kill('none'),
        () => new (require('node:worker_threads').Worker)(7),
        () => response.writeHead(5),
      ].map((fail) => { try { fail(); } catch ({ stack }) { return stack.match(/[^(\\s]+:\\d+:\\d+/g); } });
    }`;
    for (const stack of await expectUnchanged(inRequest(stacks))) expect(stack.join()).toContain('app.cjs');
  });

  test('a library that reads call sites finds the same caller', async () => {
    const code = `
      const { write } = process.stdout;
      let callers;
      process.stdout.write = () => {
        const hook = Error.prepareStackTrace;
        Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFunctionName());
        callers = new Error().stack.slice(0, 5);
        Error.prepareStackTrace = hook;
      };
      (function checkout() { console.log('paid'); })();
      process.stdout.write = write;
      console.log(JSON.stringify(callers));`;
    expect(await expectUnchanged(code)).toContain('checkout');
  });
});

test("under register, undoing the app's own capture leaves the preload's in place", async () => {
  const code = `
    const debug = require('splitwatch').Debug.getInstance();
    const undos = [debug.captureConsole({ print: false }), debug.captureLoggers(), debug.recordQueries()];
    console.log('first');
    for (const undo of [...undos, ...undos]) undo();
    console.log('second');
    console.log(JSON.stringify(debug.getProfile().messages.map(({ message }) => message)));`;
  const { stdout } = await project.node([...REGISTER, project.write('undo.cjs', code)]);
  expect(stdout).toBe('second\n["first","second"]\n');
});
