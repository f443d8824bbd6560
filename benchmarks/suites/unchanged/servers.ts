import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Profile } from 'splitwatch/formatters';
import { type AppRequest, POSTGRAPHILE, VENDURE } from '../../../stacks/large-apps/apps.ts';
import { cpuOf, type Suite, type Target, type Work } from '../../suite.ts';
import { CPU_PROF, DEV, isDev, type Launcher, PLAIN, program, stack, TRACER } from './launchers.ts';
import { startServer } from './server.ts';

const PROFILERS: Launcher[] = [DEV, CPU_PROF, TRACER];
const WARM_UP = { warmUpCalls: 0, warmUpSlices: 4 };

/** A server, and the requests that are sent to it one at a time. */
interface Workload {
  command(port: number): string[];
  requests: AppRequest[];
  /** How often they are sent in a slice. */
  repeats: number;
  /** Throws unless the profile of the last request names what it should. */
  check(profile: Profile): void;
}

async function oneAtATime(launcher: Launcher, { command, requests, repeats, check }: Workload): Promise<Work> {
  const server = await startServer(launcher, command);
  let id = '';
  const send = async (): Promise<void> => {
    for (const { path, query, answer } of Array.from({ length: repeats }, () => requests).flat()) {
      const response = await fetch(`http://127.0.0.1:${server.port}${path}`, {
        method: 'POST',
        // A frozen server could close an idle connection just as it is used again.
        headers: { 'content-type': 'application/json', connection: 'close' },
        body: JSON.stringify({ query }),
      });
      assert.ok((await response.text()).includes(answer));
      id = response.headers.get('x-splitwatch-id') ?? '';
    }
  };
  return {
    operations: repeats * requests.length,
    ...WARM_UP,
    run: async () => ({ overriddenDuration: await server.during(send) }),
    cpu: server.cpu,
    check: () => server.stop([id], check),
  };
}

const LOAD = { requests: 3000, connections: 20 };

export async function underLoad(launcher: Launcher): Promise<Work> {
  const server = await startServer(launcher, () => [program('small-route.cjs')]);
  const client = fork(new URL('./http-load.js', import.meta.url), [`${server.port}`, `${LOAD.connections}`, 'varied']);
  let ids: string[] = [];
  const load = async (): Promise<void> => {
    client.send(LOAD.requests);
    const [answers] = await once(client, 'message');
    assert.deepEqual([answers.ok, answers.ids.length], [LOAD.requests, isDev(launcher) ? LOAD.requests : 0]);
    ids = answers.ids;
  };
  return {
    operations: LOAD.requests,
    ...WARM_UP,
    run: async () => ({ overriddenDuration: await server.during(load) }),
    cpu: server.cpu,
    check(): Promise<void> {
      client.kill();
      // The store holds 500, and the last of them may have ended in another order than they reached the client.
      return server.stop(ids.slice(LOAD.connections - 500));
    },
  };
}

/** The same server under plain Node and under each profiler. `limits` are those of `dev`, as ratios to plain Node. */
function beside(start: (launcher: Launcher) => Promise<Work>, limits: { time?: number; cpu?: number }) {
  const targets = PROFILERS.flatMap((launcher): Target[] => {
    const { time, cpu } = launcher === DEV ? limits : {};
    return [
      { label: `${launcher}: time`, of: launcher, to: PLAIN, atMost: time },
      { label: `${launcher}: CPU`, of: cpuOf(launcher), to: cpuOf(PLAIN), atMost: cpu },
    ];
  });
  const contenders = Object.fromEntries([PLAIN, ...PROFILERS].map((name) => [name, () => start(name as Launcher)]));
  return { contenders, targets, withCpu: true, slices: 6 } as const;
}

function expectLines({ spans, findings, sampled, duration }: Profile, files: RegExp): void {
  assert.ok(spans.length > 0 && findings.some(({ kind }) => kind === 'n-plus-one'));
  for (const called of [...spans, ...findings.filter(({ kind }) => kind === 'n-plus-one')])
    assert.match(called.location?.file ?? `No line for ${JSON.stringify(called)}`, files);
  // Only an await of some milliseconds is sure to be looked up, and a quick request may have none.
  if (duration > 15) assert.match(sampled?.waits[0]?.file ?? 'No await has a line', files);
}

const vendureList: Workload = {
  command: () => [stack('large-apps/vendure/server.js')],
  requests: [VENDURE.requests.list],
  repeats: 5,
  check: (profile) => expectLines(profile, VENDURE.ownFiles),
};

export const listProducts = (launcher: Launcher): Promise<Work> => oneAtATime(launcher, vendureList);

export const vendure: Suite = {
  title: "Vendure's product list",
  unit: 'ms',
  postgres: true,
  stacks: ['tracer'],
  app: 'vendure',
  ...beside(listProducts, { time: 1.4, cpu: 1.8 }),
};

/** One transaction. It adds no rows, which would make the reads slower and slower, and so hide the profilers' cost. */
const editArticles: AppRequest = {
  path: '/graphql',
  query: `mutation Edit { ${Array.from({ length: 8 }, (_, index) => 91 + index)
    .map(
      (id) =>
        `edit${id}: updateArticleById(input: { id: ${id}, articlePatch: { title: "Edited" } }) { article { title } }`,
    )
    .join(' ')} }`,
  answer: '"edit98":{"article":{"title":"Edited"}}',
};

const postgraphileMix: Workload = {
  command: (port) => [
    stack('large-apps/postgraphile/node_modules/postgraphile/cli.js'),
    ...['--connection', process.env.BENCH_POSTGRES as string, '--host', '127.0.0.1', '--port', String(port)],
  ],
  requests: [POSTGRAPHILE.requests.list, POSTGRAPHILE.requests.detail, editArticles, POSTGRAPHILE.requests.lookups],
  repeats: 20,
  check: (profile) => expectLines(profile, POSTGRAPHILE.ownFiles),
};

export const postgraphile: Suite = {
  title: "PostGraphile's reads and writes",
  unit: 'ms',
  postgres: true,
  stacks: ['tracer'],
  app: 'postgraphile',
  ...beside((launcher) => oneAtATime(launcher, postgraphileMix), { time: 1.8 }),
};

const manyLayers: Workload = {
  command: () => [program('many-layers.cjs')],
  requests: [{ path: '/', query: '', answer: '"id":20' }],
  repeats: 60,
  check: (profile) => expectLines(profile, /many-layers/),
};

export const layers: Suite = {
  title: 'A request of 60 parallel queries',
  unit: 'ms',
  postgres: true,
  stacks: ['tracer'],
  ...beside((launcher) => oneAtATime(launcher, manyLayers), { time: 1.8 }),
};

export const smallRoute: Suite = {
  title: 'A small Express route, on 20 connections',
  unit: 'µs',
  stacks: ['tracer'],
  ...beside(underLoad, { cpu: 3 }),
};
