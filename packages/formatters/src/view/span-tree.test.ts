import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySpans } from '../fixtures/arbitraries.ts';
import { span } from '../fixtures/profiles.ts';
import type { Span } from '../profile.ts';
import { spanTree } from './span-tree.ts';

const outline = (spans: Span[]): string[] => spanTree(spans).map((node) => '.'.repeat(node.depth) + node.span.id);

test('children follow their parent, though other spans started in between', () => {
  expect(outline([span(1, null, 0, 9), span(2, null, 1, 9), span(3, 1, 2, 1), span(4, 2, 3, 1)])).toEqual([
    '1',
    '.3',
    '2',
    '.4',
  ]);
});

test('a span that outlives its parent moves up to an ancestor that contains it', () => {
  expect(outline([span(1, null, 0, 10), span(2, 1, 1, 3), span(3, 2, 2, 5), span(4, 3, 3, 20)])).toEqual([
    '1',
    '.2',
    '.3',
    '4',
  ]);
  expect(outline([span(1, null, 0, 5), span(2, 1, 1, 4, { unfinished: true })])).toEqual(['1', '2']);
});

test('a rounding error is not outliving', () => {
  expect(outline([span(1, null, 0, 0.3), span(2, 1, 0.1, 0.2)])).toEqual(['1', '.2']);
});

test('a parent that is missing, later or the span itself counts as none', () => {
  expect(outline([span(1, 2, 0, 1), span(2, 1, 0, 1), span(3, 3, 0, 1), span(4, 99, 0, 1)])).toEqual([
    '1',
    '.2',
    '3',
    '4',
  ]);
});

test('the search by jumps finds what a walk up the recorded parents finds', () => {
  fc.assert(
    fc.property(anySpans, (spans) => {
      const nodes = spanTree(spans);
      expect(nodes).toHaveLength(spans.length);
      for (const node of nodes) {
        let expected = spans[(node.span.parent ?? 0) - 1];
        while (expected && expected.start + expected.duration < node.end) expected = spans[(expected.parent ?? 0) - 1];
        expect(node.parent?.span).toBe(expected);
      }
    }),
  );
});
