import { clamp } from '@splitwatch/runtime';
import type { Span } from '../profile.ts';
import { type SpanNode, spanTree } from '../view/span-tree.ts';

/** A span on a track, from 1. Times are microseconds. */
export interface Slice {
  span: Span;
  track: number;
  start: number;
  end: number;
}

/**
 * Milliseconds as microseconds, to an eighth. Eighths are exact both in binary and in nanoseconds, so a viewer that
 * adds a duration to a start never finds two neighbours overlapping by a rounding error.
 */
export function microseconds(ms: number): number {
  return Math.round(clamp(ms, 0, 1e12) * 8000) / 8;
}

class MinHeap<T> {
  readonly #items: T[] = [];
  readonly #key: (item: T) => number;

  constructor(key: (item: T) => number) {
    this.#key = key;
  }

  get least(): T | undefined {
    return this.#items[0];
  }

  push(item: T): void {
    const items = this.#items;
    let at = items.length;
    for (; at > 0 && this.#key(items[(at - 1) >> 1] as T) > this.#key(item); at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1] as T;
    }
    items[at] = item;
  }

  pop(): T | undefined {
    const items = this.#items;
    const least = items[0];
    const last = items.pop() as T;
    if (items.length === 0) return least;
    let at = 0;
    for (let child = 1; child < items.length; child = at * 2 + 1) {
      if (child + 1 < items.length && this.#key(items[child + 1] as T) < this.#key(items[child] as T)) child++;
      if (this.#key(items[child] as T) >= this.#key(last)) break;
      items[at] = items[child] as T;
      at = child;
    }
    items[at] = last;
    return least;
  }
}

/**
 * Puts spans on tracks, in order of start. A viewer takes any overlap on a track for nesting, so a span joins its
 * parent only while no sibling is there, and otherwise takes the first free track.
 */
export function layOnTracks(spans: readonly Span[]): Slice[] {
  const slices = new Map<SpanNode | undefined, Slice & { parent?: Slice }>();
  for (const node of spanTree(spans)) {
    const parent = slices.get(node.parent);
    const limit = parent?.end ?? Infinity;
    const start = clamp(microseconds(node.span.start), parent?.start ?? 0, limit);
    slices.set(node, { span: node.span, track: 0, start, end: clamp(microseconds(node.end), start, limit), parent });
  }

  const ordered = [...slices.values()].sort((a, b) => a.start - b.start);
  const takenUntil = new Map<Slice, number>();
  const busy = new MinHeap<Slice>((slice) => slice.end);
  const free = new MinHeap<number>((track) => track);
  let tracks = 0;
  for (const slice of ordered) {
    const { parent, start, end } = slice;
    if (parent && (takenUntil.get(parent) ?? 0) <= start) {
      slice.track = parent.track;
      takenUntil.set(parent, end);
      continue;
    }
    while (busy.least && busy.least.end <= start) free.push((busy.pop() as Slice).track);
    slice.track = free.pop() ?? ++tracks;
    busy.push(slice);
  }
  return ordered;
}
