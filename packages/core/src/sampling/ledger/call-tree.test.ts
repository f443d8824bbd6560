import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GC, StackFrame, WAITING } from '../stack-frame.ts';
import { CallTree } from './call-tree.ts';

const places = Array.from(
  { length: 6 },
  (_, line) => new StackFrame(() => ({ function: `f${line}`, file: 'a.js', line })),
);
const leaves = [undefined, GC, WAITING];

test('a full tree stays small, and keeps the time of each kind and of each outermost function', () => {
  const item = fc.record({
    path: fc.array(fc.constantFrom(...places), { minLength: 1, maxLength: 8 }),
    leaf: fc.constantFrom(...leaves),
    duration: fc.integer({ min: 1, max: 50 }),
  });
  fc.assert(
    fc.property(fc.array(item, { minLength: 100, maxLength: 300 }), (items) => {
      const calls = new CallTree(100);
      const expected = {};
      for (const { path, leaf, duration } of items) {
        const node = calls.nodeAt(path, leaf);
        node.samples++;
        calls.add(node, duration);
        const key = `${path[0].source.function} ${leaf?.kind}`;
        expected[key] = (expected[key] ?? 0) + duration;
      }
      const { tree, timeline } = calls.columns(1);
      const keyOf = (node) => {
        let top = node;
        while (tree.parent[top] >= 0) top = tree.parent[top];
        return `${tree.frames[tree.frame[top]].function} ${tree.frames[tree.frame[node]].kind}`;
      };
      const sums = (nodes, times) => {
        const found = {};
        for (const [index, node] of nodes.entries()) {
          if (times[index] > 0) found[keyOf(node)] = (found[keyOf(node)] ?? 0) + times[index];
        }
        return found;
      };
      expect(sums([...tree.self.keys()], tree.self)).toEqual(expected);
      expect(sums(timeline.node, timeline.duration)).toEqual(expected);
      expect(tree.self.length).toBeLessThan(150);
      expect(calls.prunedSamples).toBeGreaterThan(0);
    }),
    { numRuns: 30 },
  );
});

test('the timeline ends when it is full, and counts what it lacks', () => {
  const calls = new CallTree(100);
  for (let item = 0; item < 31_000; item++) calls.add(calls.nodeAt([places[item % 2]]), 1);
  const { tree, timeline } = calls.columns(1);
  expect([timeline.node.length, calls.droppedItems, tree.self]).toEqual([30_000, 1000, [15_500, 15_500]]);
});
