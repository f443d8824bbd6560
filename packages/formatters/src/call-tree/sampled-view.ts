import { formatPercent } from '@splitwatch/runtime';
import type { Sampled } from '../sampled.ts';
import { type Calls, readCalls } from './call-tree.ts';
import { chargesOf } from './callers.ts';
import { type HotSpot, hotFunctions, hotLines, slowAwaits } from './hot-spots.ts';
import { samplingCaveats, type TimePart, timeParts, tooFewSamples, wholeTime } from './time-split.ts';

export const LINES_NOTE = 'Telling lines apart turns off inlining, so the program ran at another speed than usual.';

/** What every format says about one scope's samples. */
export interface SampledView {
  /** The time that counts as 100%. */
  whole: number;
  /** Less time than this is not worth a row in a short list. */
  least: number;
  parts: TimePart[];
  warning: string | undefined;
  caveats: string[];
  functions: HotSpot[];
  lines: HotSpot[];
  awaits: HotSpot[];
  /** Explains why an await is longer than the waiting time in the bar, where one is. */
  awaitNote: string | undefined;
  calls: Calls;
}

export function viewSampled(sampled: Sampled, folder?: string): SampledView {
  const calls = readCalls(sampled.tree, folder);
  const charges = chargesOf(calls);
  const whole = wholeTime(sampled);
  const awaits = slowAwaits(sampled, folder);
  const isMoreThanWaiting = (awaits[0]?.self ?? 0) > sampled.time.waiting + whole / 20;
  return {
    whole,
    least: whole / 200,
    parts: timeParts(sampled, calls, charges),
    warning: tooFewSamples(sampled),
    caveats: samplingCaveats(sampled),
    functions: hotFunctions(sampled, charges, folder),
    lines: hotLines(sampled, whole / 200, folder),
    awaits,
    awaitNote: isMoreThanWaiting
      ? 'These include time in which other code ran while the await was pending.'
      : undefined,
    calls,
  };
}

/** A time's share of the whole, as text. */
export function shareText(time: number, whole: number): string {
  return formatPercent((time / whole) * 100);
}

/** The awaits that are worth a row. The slowest always is. */
export function awaitRows({ awaits, least }: SampledView, most: number): HotSpot[] {
  return awaits.filter(({ self }, index) => self >= least || index === 0).slice(0, most);
}
