import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { byRestart, thisProcess } from './restarts.ts';

const at = (second: number): string => new Date(second * 1000).toISOString();
const deadPid = (): number => spawnSync(process.execPath, ['--version']).pid;
const started = (second: number, pid: number, more = {}) => ({ ...thisProcess(), startedAt: at(second), pid, ...more });

/** Each request is the second at which it began, and its process. */
function periods(viewer, ...requests: [number, object?][]): number[][] {
  const summaries = requests
    .map(([second, process]) => ({ id: `${second}`, startedAt: at(second), process }))
    .reverse();
  return byRestart(summaries as any, viewer).map((period) => period.summaries.map(({ id }) => Number(id)));
}

test('each restart begins a period, even before its first request', () => {
  const [first, second, third] = [started(0, deadPid()), started(10, deadPid()), started(20, process.pid)];
  expect(periods(third, [1, first], [2, first], [11, second])).toEqual([[], [11], [2, 1]]);
  expect(periods(third, [1, first], [21, third])).toEqual([[21], [1]]);
  expect(periods(third)).toEqual([[]]);
});

test('a process has ended if a later one has its pid', () => {
  expect(periods(started(10, process.pid), [1, started(0, process.pid)])).toEqual([[], [1]]);
});

test("a server that runs on keeps its requests through its neighbour's restart, in either viewer", () => {
  const [web, api, newApi] = [started(0, process.ppid), started(1, deadPid()), started(10, process.pid)];
  for (const viewer of [web, newApi]) expect(periods(viewer, [2, web], [3, api], [11, newApi])).toEqual([[11, 2], [3]]);
});

test('a server that has ended keeps its requests until something starts', () => {
  expect(periods(started(1, process.pid), [2, started(0, deadPid())])).toEqual([[2]]);
});

test('a cluster restarts when all its workers are replaced, and not when one is', () => {
  const worker = (second: number, pid: number) => started(second, pid, { primary: 1 });
  const [one, newOne] = [worker(0, deadPid()), worker(10, process.pid)];
  expect(periods(newOne, [2, one], [3, worker(1, process.ppid)], [11, newOne])).toEqual([[11, 3, 2]]);
  const [two, newTwo] = [worker(1, deadPid()), worker(12, process.ppid)];
  expect(periods(newTwo, [2, one], [3, two], [11, two], [13, newOne])).toEqual([[13], [11, 3, 2]]);
});

test('on other hosts, only a new start of the same script replaces a process, and only one that has gone quiet', () => {
  const on = (host: string, second: number, script = 'api.js') => started(second, 1, { host, script });
  const [quiet, busy, other] = [on('a', 0), on('b', 0), on('c', 0, 'web.js')];
  expect(periods(on('d', 10), [1, quiet], [2, busy], [3, other], [11, busy])).toEqual([[11, 3, 2], [1]]);
});

test('a profile that names no process goes with the requests around it', () => {
  const [old, current] = [started(10, deadPid()), started(20, process.pid)];
  expect(periods(current, [1], [2])).toEqual([[2, 1]]);
  expect(periods(current, [1], [11, old], [12], [21, current], [22])).toEqual([[22, 21], [12, 11], [1]]);
  expect(periods(current, [11, old], [21])).toEqual([[21], [11]]);
});
