import type { Profiler, Runtime } from 'node:inspector';
import type { SampledLine } from '@splitwatch/formatters/internal';
import { mapProfilerFrame } from '@splitwatch/runtime';
import type { StackFrame } from '../stack-frame.ts';
import { stopInlining } from './inlining.ts';

const MAX_FUNCTIONS = 10_000;
const MAX_LINES = 10;
const END_OF_LINE = 1e6;
/** A compiled line that goes on for more source lines than this, past its usual width, is minified. */
const MINIFIED = { width: 120, sourceLines: 5 };

/** The source line for a line of a function's compiled code, counted from 1. V8 tells no column. */
function sourceLine(callFrame: Runtime.CallFrame, line: number): number | undefined {
  const at = (columnNumber: number) => mapProfilerFrame({ ...callFrame, lineNumber: line - 1, columnNumber });
  const [start, end] = [mapProfilerFrame(callFrame), at(END_OF_LINE)];
  if (end.file !== start.file) return undefined;
  if (line - 1 === callFrame.lineNumber) return end.line === start.line ? end.line : undefined;
  return Math.abs(end.line - at(MINIFIED.width).line) > MINIFIED.sourceLines ? undefined : end.line;
}

/**
 * How many samples fell on each line of each function. They have no times, so they hold for the whole thread. Node 24 may
 * count a built-in's samples for the line that called it.
 */
export class LineTicks {
  readonly #functions = new Map<StackFrame, { callFrame: Runtime.CallFrame; ticks: Map<number, number> }>();

  /** With inlining, V8 would give a callee's line numbers as its caller's. This must come before the app is compiled. */
  constructor() {
    stopInlining();
  }

  add(frame: StackFrame, { callFrame, positionTicks }: Profiler.ProfileNode): void {
    if (positionTicks === undefined || callFrame.url === '') return;
    if (!this.#functions.has(frame) && this.#functions.size < MAX_FUNCTIONS) {
      this.#functions.set(frame, { callFrame, ticks: new Map() });
    }
    const known = this.#functions.get(frame)?.ticks;
    for (const { line, ticks } of positionTicks) known?.set(line, (known.get(line) ?? 0) + ticks);
  }

  clear(): void {
    this.#functions.clear();
  }

  /** Divides a function's own time among its hottest lines. It is empty if its code was compiled onto one line. */
  divide(frame: StackFrame, self: number): SampledLine[] | undefined {
    const known = this.#functions.get(frame);
    if (known === undefined) return undefined;
    const all = [...known.ticks.values()].reduce((sum, ticks) => sum + ticks, 0);
    const times = new Map<number | undefined, number>();
    for (const [compiled, ticks] of known.ticks) {
      const line = sourceLine(known.callFrame, compiled);
      times.set(line, (times.get(line) ?? 0) + (self * ticks) / all);
    }
    if ((times.get(undefined) ?? 0) > self / 2) return [];
    return [...times]
      .flatMap(([line, time]) => (line === undefined ? [] : [{ line, self: time }]))
      .sort((a, b) => b.self - a.self)
      .slice(0, MAX_LINES);
  }
}
