import { displayWidth } from '@splitwatch/runtime';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Stay, sampledFrom, sampledProfile } from '../fixtures/sampled.ts';
import { TextFormatter } from '../text/text-formatter.ts';
import { readCalls } from './call-tree.ts';
import { foldPackages, foldRecursion } from './fold.ts';
import { hotRows } from './hot-spots.ts';
import { pruneCalls } from './prune.ts';
import { viewSampled } from './sampled-view.ts';

const word = fc.constantFrom(
  'a',
  'b',
  'aVeryLongNameOfAFunctionInTheApp',
  '商品',
  'pg/query',
  'pg/parse',
  'node/emit',
  'zod/check',
);
const anyStays: fc.Arbitrary<Stay[]> = fc.array(
  fc
    .tuple(
      fc.array(word, { minLength: 1, maxLength: 40 }),
      fc.constantFrom('', '', ' (gc)', ' @a:2 (waiting)'),
      fc.integer({ min: 1, max: 500 }),
    )
    .map(([words, end, time]): Stay => [words.join(' ') + end, time]),
  { minLength: 1, maxLength: 40 },
);

const pruned = (stays: Stay[], most = 24): string[] =>
  pruneCalls(readCalls(sampledFrom(stays).tree), most).lines.map(
    ({ branch, levels }) => `${'-'.repeat(levels.length)}${branch.code.name} ${branch.total}`,
  );
const cause = (stays: Stay[]): string =>
  viewSampled(sampledFrom(stays))
    .parts[0]!.cause.map((part) => (typeof part === 'string' ? part : part.name))
    .join('');

test('folding loses no time, and moves none to another kind', () => {
  fc.assert(
    fc.property(anyStays, (stays) => {
      const { tree, time } = sampledFrom(stays);
      const calls = readCalls(tree);
      for (const { root, nodes } of [foldPackages(calls, true), foldPackages(calls, false), foldRecursion(calls)]) {
        const timeOf = (kind: string): number =>
          nodes.reduce((sum, { code, self }) => sum + (code.kind === kind ? self : 0), 0);
        expect([root.total, timeOf('gc'), timeOf('waiting')]).toEqual([calls.root.total, time.gc, time.waiting]);
      }
    }),
  );
});

test('the text fits its width, and the tree its lines', () => {
  fc.assert(
    fc.property(anyStays, fc.integer({ min: 40, max: 140 }), (stays, width) => {
      const lines = new TextFormatter({ width }).generateOutput(sampledProfile(stays)).split('\n');
      expect(lines.filter((line) => displayWidth(line) > width)).toEqual([]);
      expect(pruned(stays).length).toBeLessThanOrEqual(24);
    }),
  );
});

test("the framework's outer frames go, so that a handler's time before and after an await adds up", () => {
  const stays: Stay[] = [
    ['node/emit express/next handler work', 40],
    ['node/tick handler work', 50],
    ['node/emit express/next', 10],
  ];
  expect(pruned(stays)).toEqual(['handler 90', '-work 90', 'express 10']);
});

test('callers that only pass time on are left out, and recursion is one line', () => {
  const stays: Stay[] = [
    ['tsc/main tsc/run tsc/build tsc/check tsc/check tsc/check', 70],
    ['tsc/main tsc/run tsc/build tsc/emit', 30],
  ];
  expect(pruned(stays)).toEqual(['main 100', '-check 70', '-emit 30']);
});

test("a package's calls of one function through loop helpers share a line, even when they recur", () => {
  const stays: Stay[] = [
    ['lint/run lint/forEach lint/rule', 40],
    ['lint/run lint/:9 lint/rule', 20],
    ['lint/run lint/map lint/run lint/rule', 10],
    ['lint/run lint/parse', 30],
  ];
  expect(pruned(stays)).toEqual(['run 100', '-rule 70', '-parse 30']);
});

test('a tool with no hot function is explained by its main phases', () => {
  const phase = (stack: string, count: number): Stay[] =>
    Array.from({ length: count }, (_, index) => [`${stack} tsc/f${index}`, 5]);
  const stays = [...phase('tsc/main tsc/report tsc/check', 14), ...phase('tsc/main tsc/parse', 6)];
  expect(cause(stays)).toBe('70.0% under report, 30.0% under parse');
});

test("work that is spread over packages is explained by them, with Node's own code counted for its caller", () => {
  const stays: Stay[] = [
    ...['build', 'escape', 'hydrate'].map((name): Stay => [`orm/find orm/${name}`, 20]),
    ['orm/find pg/query node/writev', 25],
    ['pg/parse', 10],
    ['graphql/execute', 5],
  ];
  expect(cause(stays)).toBe('60.0 ms in orm, 35.0 ms in pg');
});

test('fewer lines raise the cutoff', () => {
  const stays: Stay[] = [
    ['main a', 80],
    ['main b', 16],
    ['main c', 4],
  ];
  expect([pruned(stays), pruned(stays, 3)]).toEqual([
    ['main 100', '-a 80', '-b 16', '-c 4'],
    ['main 100', '-a 80', '-b 16'],
  ]);
});

test.each<[Stay[], string]>([
  [
    [
      ['main own', 30],
      ['main hash node/pbkdf2 node/run', 70],
    ],
    '70.0 ms in hash, mostly calling pbkdf2 in node',
  ],
  [
    [
      ['main own', 70],
      ['main own pg/parse', 30],
    ],
    '100 ms in own',
  ],
  [
    [
      ['tsc/main tsc/scan', 80],
      ['tsc/main', 20],
    ],
    '80.0 ms in scan',
  ],
  [
    [
      ['main @main:2 load @load:7 (waiting)', 90],
      ['main', 10],
    ],
    '90.0 ms at the await in load',
  ],
  [
    [
      ['(waiting)', 95],
      ['main @main:2 (waiting)', 5],
    ],
    '',
  ],
  [Array.from({ length: 20 }, (_, index): Stay => [`f${index}`, 5]), ''],
])('the main cause is named only where there is one (%#)', (stays, expected) => {
  expect(cause(stays)).toBe(expected);
});

test("a package is one entry, and cannot crowd out the app's functions", () => {
  const stays = Array.from({ length: 30 }, (_, index): Stay => [`main pg/f${index}`, 40 - index]);
  const { functions } = viewSampled(sampledFrom([...stays, ['main own', 12]]));
  const rows = hotRows(functions, 5, 1).map(({ code, self, caller }) => [code.name, self, caller?.name]);
  expect(rows).toEqual([
    ['pg', 765, 'main'],
    ['f0', 40, undefined],
    ['f1', 39, undefined],
    ['f2', 38, undefined],
    ['own', 12, undefined],
  ]);
});
