import { CpuProfileFormatter, HtmlFormatter, type Profile, parseProfile, TextFormatter } from '@splitwatch/formatters';
import { parseProfileOrCpuProfile } from '@splitwatch/formatters/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromCpuProfile } from './saved-cpu-profile.ts';

const open = (file: unknown): Profile =>
  parseProfileOrCpuProfile(typeof file === 'string' ? file : JSON.stringify(file), (cpu) => fromCpuProfile(cpu, 'job'));

const node = (id: number, functionName: string, children: number[] = [], url = '') => ({
  id,
  callFrame: { functionName, url, scriptId: '7', lineNumber: url ? 2 : -1, columnNumber: 0 },
  children,
});
const APP = 'file:///app/caf%C3%A9.js';
const ROOT = node(1, '(root)', [2, 4, 5]);
const OTHERS = [node(2, 'main', [3], APP), node(3, 'parse'), node(4, '(idle)'), node(5, '(garbage collector)')];
const FILE = {
  nodes: [ROOT, ...OTHERS],
  startTime: 5000,
  endTime: 36_000,
  samples: [2, 3, 5, 4],
  timeDeltas: [1000, 2000, 4000, 8000],
};
const selfTimes = ({ sampled }: Profile) =>
  Object.fromEntries(sampled!.functions.map((row) => [row.function, row.self]));
const sum = (times: number[]): number => times.reduce((total, time) => total + time, 0);

test('a sample lasts until the next, and nothing is claimed that the file cannot know', () => {
  const profile = open(FILE);
  expect(profile).toMatchObject({ duration: 31, findings: [], sampled: { waits: [], blockedStretches: [] } });
  expect(profile.sampled!.time).toEqual({ overhead: 1, running: 6, gc: 8, waiting: 16, blocked: 0 });
  expect(profile.sampled!.functions).toEqual([
    { function: 'parse', file: '', line: 0, self: 4, total: 4 },
    { function: 'main', file: '/app/café.js', line: 3, self: 2, total: 6 },
  ]);
  const report = new TextFormatter().generateOutput(profile);
  expect(report).toContain('date unknown');
  expect(report).toContain('holds only samples');
  expect(report).not.toMatch(/Blocked|Slowest awaits/);
});

test('samples that V8 gave out of order are sorted', () => {
  expect(selfTimes(open({ ...FILE, samples: [3, 2, 4], timeDeltas: [3000, -2000, 6000] }))).toEqual({
    main: 2,
    parse: 4,
  });
});

test.each([
  [
    'file:///app/node_modules/.pnpm/pg@8/node_modules/pg/lib/a.js',
    '/app/node_modules/.pnpm/pg@8/node_modules/pg/lib/a.js',
    'pg',
  ],
  ['C:\\app\\node_modules\\@nestjs\\core\\a.js', 'C:\\app\\node_modules\\@nestjs\\core\\a.js', '@nestjs/core'],
  ['node:internal/async_hooks', 'node:internal/async_hooks', 'node'],
  ['https://ada:secret@shop.test/cart.js?token=secret#top', 'https://shop.test/cart.js', undefined],
])('%s has its file and package, though another file had its scriptId', (url, file, owner) => {
  open(FILE);
  const nodes = [node(1, '(root)', [2]), node(2, 'main', [], url)];
  const [row] = open({ ...FILE, nodes, samples: [2], timeDeltas: [0] }).sampled!.functions;
  expect([row.file, row.package, row.self]).toEqual([file, owner, 31]);
});

const chain = (length: number) =>
  Array.from({ length: length + 1 }, (_, id) => node(id, id ? `f${id}` : '(root)', id < length ? [id + 1] : []));
const many = (count: number, value: number): number[] => Array(count).fill(value);

test.each<[string, object]>([
  ['node 2 is a child of both 1 and 3', { nodes: [ROOT, ...OTHERS.with(1, node(3, 'parse', [2]))] }],
  ['its nodes form a cycle, with no root', { nodes: [ROOT, ...OTHERS.with(1, node(3, 'parse', [1]))] }],
  ['the callers of node 8 form a cycle', { nodes: [...FILE.nodes, node(8, 'a', [9]), node(9, 'b', [8])] }],
  ['nodes 1 and 8 have no parent', { nodes: [...FILE.nodes, node(8, 'a')] }],
  ['node 2 has no parent, but is not named (root)', { nodes: OTHERS.slice(0, 2) }],
  ['two nodes have the id 3', { nodes: [...FILE.nodes, node(3, 'a')] }],
  ['node 1 refers to 5, but no node has that id', { nodes: FILE.nodes.slice(0, -1) }],
  ['it has no nodes', { nodes: [] }],
  ['nodes[0].callFrame is missing', { nodes: [{ id: 1 }] }],
  ['samples[1] is 99, but no node has that id', { samples: [2, 99, 2, 2] }],
  ['samples is missing', { samples: undefined }],
  ['timeDeltas is missing', { timeDeltas: undefined }],
  ['samples has 4 items and timeDeltas 1', { timeDeltas: [1] }],
  ['timeDeltas[1] must be a number, not null', { timeDeltas: [1, null, 1, 1] }],
  ['timeDeltas[1] is -5000, which puts a sample before startTime', { timeDeltas: [1, -5000, 1, 1] }],
  ['which puts a sample decades after startTime', { timeDeltas: many(4, 1e308) }],
  ['endTime is before startTime', { endTime: 0 }],
  ['the layout of Node 6', { head: {} }],
  ['node 513 is deeper than the limit of 512 calls', { nodes: chain(50_000) }],
  ['limit of 200,000,000 frames', { nodes: chain(500), samples: many(400_001, 500), timeDeltas: many(400_001, 1) }],
])('a broken file is refused: %s', (reason, change) => {
  expect(() => open({ ...FILE, ...change })).toThrow(reason);
});

test('parseProfile says how to convert a .cpuprofile', () => {
  expect(() => parseProfile(JSON.stringify(FILE))).toThrow('it is a .cpuprofile, which "splitwatch report');
});

test('more outermost functions than the tree holds keep their time, each in one node', () => {
  const ids = Array.from({ length: 110_000 }, (_, index) => index + 2);
  const nodes = [node(1, '(root)', ids), ...ids.map((id) => node(id, `f${id}`))];
  const samples = [...ids, ...ids];
  const { tree } = open({ nodes, samples, timeDeltas: many(220_000, 1000), startTime: 0, endTime: 220_001_000 })
    .sampled!;
  expect(tree.self.filter((self) => self === 2)).toHaveLength(110_000);
});

/** A tree with any ids, in any order, linked either way. */
const files = fc
  .record({
    calls: fc.array(fc.tuple(fc.nat(), fc.constantFrom('a', 'b', 'c', '<i>', '__proto__')), {
      minLength: 1,
      maxLength: 20,
    }),
    ticks: fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 5000 })), { maxLength: 40 }),
    ids: fc.uniqueArray(fc.maxSafeNat(), { minLength: 21, maxLength: 21 }),
    byParent: fc.boolean(),
  })
  .map(({ calls, ticks, ids, byParent }) => {
    const nodes: (ReturnType<typeof node> & { parent?: number })[] = [node(ids[0], '(root)')];
    const stacks: string[][] = [[]];
    for (const [pick, name] of calls) {
      const above = pick % nodes.length;
      const id = ids[nodes.length];
      if (!byParent) nodes[above].children.push(id);
      nodes.push({ ...node(id, name, [], APP), ...(byParent && { parent: ids[above] }) });
      stacks.push([...stacks[above], name]);
    }
    const steps = ticks.map(([pick, length]) => ({ at: 1 + (pick % calls.length), length }));
    const file = {
      nodes: nodes.toSorted((a, b) => a.id - b.id),
      samples: steps.map(({ at }) => ids[at]),
      timeDeltas: steps.map((_, index) => steps[index - 1]?.length ?? 0),
      startTime: 9,
      endTime: 9 + sum(steps.map(({ length }) => length)),
    };
    return { file, steps: steps.map(({ at, length }) => ({ stack: stacks[at], time: length / 1000 })) };
  });

test('each function has the time of its samples, also after a trip through CpuProfileFormatter', () => {
  fc.assert(
    fc.property(files, ({ file, steps }) => {
      const profile = open(file);
      const again = open(new CpuProfileFormatter().generateOutput(profile));
      const timeOf = (matches: (stack: string[]) => boolean) =>
        sum(steps.filter(({ stack }) => matches(stack)).map(({ time }) => time));
      // The timeline joins a step of under 0.02 ms to the one before it.
      const slack = sum(steps.map(({ time }) => (time < 0.021 ? time : 0.002)));
      expect(sum(profile.sampled!.tree.self)).toBeCloseTo(profile.duration, 6);
      expect(sum(profile.sampled!.functions.map(({ self }) => self))).toBeCloseTo(profile.duration, 6);
      for (const { function: name, self, total } of profile.sampled!.functions) {
        expect(self).toBeCloseTo(
          timeOf((stack) => stack.at(-1) === name),
          6,
        );
        expect(total).toBeCloseTo(
          timeOf((stack) => stack.includes(name)),
          6,
        );
        const row = again.sampled!.functions.find((other) => other.function === name);
        expect(Math.abs((row?.self ?? 0) - self)).toBeLessThanOrEqual(slack);
      }
    }),
  );
});

test('a file with one value changed is refused by name, or gives a report', () => {
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.integer({ min: -2, max: 6 }), fc.constant(undefined));
  let places = 0;
  JSON.stringify(FILE, (_, value) => {
    places++;
    return value;
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: places - 1 }), values, (place, wrong) => {
      let seen = 0;
      let profile: Profile;
      try {
        profile = open(JSON.stringify(FILE, (_, value) => (seen++ === place ? wrong : value)));
      } catch (thrown) {
        expect((thrown as Error).message).toMatch(/^Not a valid \.cpuprofile: /);
        return;
      }
      expect(sum(Object.values(profile.sampled!.time)) / (profile.duration || 1)).toBeLessThan(1.000001);
      expect(new HtmlFormatter().generateOutput(profile)).not.toMatch(/NaN|Infinity/);
    }),
    { numRuns: 300 },
  );
});
