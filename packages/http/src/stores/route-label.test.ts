import { expect, test } from 'vitest';
import type { ProfileSummary } from './profile-store.ts';
import { thisProcess } from './restarts.ts';
import { labellerFor } from './route-label.ts';

const at = (second: number) => new Date(second * 1000).toISOString();

/** A request to a process that has ended: the next one got the same pid. */
function request(server: string | undefined, started: number, served: number, pid = process.pid): ProfileSummary {
  const figures = { duration: 1, queries: 0, queryTime: 0, messages: 0, findings: 0 };
  const from = { ...thisProcess(), pid, startedAt: at(started) };
  return {
    id: `${served}`,
    name: '',
    method: 'GET',
    url: '/',
    server,
    startedAt: at(served),
    process: from,
    ...figures,
  };
}

const labels = (...newestFirst: ProfileSummary[]) => newestFirst.map(labellerFor(newestFirst));

test('a server whose script was renamed, or that an older release recorded, keeps its row', () => {
  expect(labels(request('main.js', 5, 6), request('app.js', 3, 4), request(undefined, 1, 2))).toEqual(
    Array(3).fill('GET /'),
  );
});

test('servers that ran side by side are named, though one has served nothing since it restarted', () => {
  const stored = [request('proxy.js', 1, 4, process.ppid), request('api.js', 2, 3), request(undefined, 0, 0.5)];
  expect(labels(...stored)).toEqual(['GET / [proxy.js]', 'GET / [api.js]', 'GET /']);
});
