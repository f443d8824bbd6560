import { expect, test } from 'vitest';
import { Totals } from './totals.ts';

const scope = (label: string, duration: number, more = {}) => ({
  ...{ label, duration, failed: false, queries: 2, queryTime: 1, running: 1, findings: [] },
  ...more,
});
const finding = (key: string, saving: number) => ({ key, kind: 'n-plus-one', saving });

test('scopes are summed by label, and a follow-up adds its queries and findings but no scope', () => {
  const totals = new Totals();
  totals.add(scope('a', 10, { failed: true }));
  totals.add(scope('a', 30, { findings: [finding('x', 2), finding('x', 3)] }));
  totals.add(scope('a', 500, { isFollowUp: true, running: undefined, findings: [finding('y', 7)] }));
  totals.add(scope('b', 50, { running: undefined, findings: [finding('x', 4)] }));
  totals.add(scope('request is gone', 5, { isFollowUp: true }));
  const findings = [{ saving: 7 }, { requests: 1, saving: 5 }];
  expect(totals.rows()).toMatchObject([
    { route: 'b', running: undefined },
    { route: 'a', count: 2, failed: 1, total: 40, p50: 10, max: 30, running: 2, queries: 6, findings },
  ]);
  expect(totals.findings()[0]).toMatchObject({ worst: { saving: 4 }, scopes: 2, saving: 9, labels: ['a', 'b'] });
});

test('past the limit on labels, every scope still counts', () => {
  const totals = new Totals();
  for (let n = 0; n < 1500; n++) totals.add(scope(`job ${n}`, 1));
  expect(totals.rows()).toHaveLength(1001);
  expect(totals.rows()[0]).toMatchObject({ route: '(others)', count: 500 });
});

const loopsAt = (lines: number[], name = 'load') => ({
  findings: lines.map((line) => ({ ...finding('x', 1), location: { function: name, file: 'a.ts', line, column: 1 } })),
});

test.each([
  ['an edit moves it', [[7], [12], [12]], [3]],
  ['an edit moves two in one function, one to the line of the other', [[7, 9], [9, 11], [11]], [2, 3]],
  ['a scope has only the second of two', [[7, 9], [9]], [1, 2]],
  ['a second one appears', [[9], [7, 9]], [2, 1]],
])('a finding counts once when %s', (_, scopes, counts) => {
  const totals = new Totals();
  for (const lines of scopes) totals.add(scope('a', 10, loopsAt(lines)));
  expect(
    totals
      .findings()
      .map(({ scopes }) => scopes)
      .sort(),
  ).toEqual(counts.toSorted());
  expect(totals.rows()[0]!.findings).toHaveLength(counts.length);
});

test("across routes, a named function's finding may have moved, but two unnamed handlers stay apart", () => {
  const labels = (name: string, second: number) => {
    const totals = new Totals();
    totals.add(scope('a', 10, loopsAt([7], name)));
    totals.add(scope('b', 10, loopsAt([second], name)));
    return totals.findings().map((total) => total.labels);
  };
  expect(labels('load', 20)).toEqual([['a', 'b']]);
  expect(labels('', 7)).toEqual([['a', 'b']]);
  expect(labels('', 20)).toEqual([['a'], ['b']]);
});
