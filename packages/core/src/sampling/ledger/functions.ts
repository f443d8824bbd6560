import type { SampledFunction, SampledLine } from '@splitwatch/formatters/internal';
import type { StackFrame } from '../stack-frame.ts';

const MAX_FUNCTIONS = 10_000;

/** Running time by function. It is kept apart from the tree, so that pruning that leaves these figures whole. */
export class Functions {
  samples = 0;
  /** Samples that were counted in a caller, since the table was full. */
  dropped = 0;
  #rows: Map<StackFrame, { self: number; total: number; lastSample: number }> | undefined;

  add(path: readonly StackFrame[], duration: number): void {
    this.#rows ??= new Map();
    const sample = ++this.samples;
    let innermost: { self: number } | undefined;
    let known = true;
    for (const frame of path) {
      let row = this.#rows.get(frame);
      if (row === undefined && this.#rows.size < MAX_FUNCTIONS) {
        row = { self: 0, total: 0, lastSample: 0 };
        this.#rows.set(frame, row);
      }
      known = row !== undefined;
      if (row === undefined) continue;
      if (row.lastSample !== sample) row.total += duration;
      row.lastSample = sample;
      innermost = row;
    }
    if (innermost !== undefined) innermost.self += duration;
    if (!known) this.dropped++;
  }

  /** `linesOf` may divide a function's own time among its lines. */
  list(linesOf?: (frame: StackFrame, self: number) => SampledLine[] | undefined): SampledFunction[] {
    return Array.from(this.#rows ?? [], ([frame, { self, total }]) => {
      const lines = linesOf?.(frame, self);
      return { ...frame.source, self, total, ...(lines?.length && { lines }) };
    });
  }
}
