// How a difference is told from noise. docs/comparing.md says the same in words.
import type { TimerRow } from '../profile.ts';
import type { Change } from './comparison.ts';
import { mapSides, mean, type Run, type Sides, sum } from './runs.ts';

/** How much one execution of a program is assumed to differ from the next. */
const ASSUMED_SHARE = 0.1;
/** More runs shrink the error of a mean without end, but not the drift between one series and the next. */
const DRIFT = 0.02;
const LEAST_MS = 5;
/** A pause, such as a garbage collection, can fall in any part. It is taken to be this share of the whole, up to a limit. */
const PAUSE_SHARE = 0.03;
const LONGEST_PAUSE_MS = 50;
/** From so many figures on, the greatest is left out: it often comes from cold caches, or from a disturbance. */
export const TRIMMED_FROM = 3;

/** One run's figure for one thing. */
export interface Reading {
  run: Run;
  value: number;
  /** The value less the waits for a processor, where those are known. */
  corrected?: number;
  /** The part of the value that load may have stretched, without a correction. By default all of it. */
  exposed?: number;
}

export interface Judging {
  threshold: number;
  /** Given for a part of the runs: how many such parts are compared. Among many, one differs by chance. */
  among?: number;
  /** The values are means over so many requests or iterations. */
  per?: number;
  /** Noise that is known from elsewhere, such as that of counting samples. */
  least?: number;
}

interface Spread {
  /** Of one figure. */
  variance: number;
  count: number;
}

interface Measured {
  figures: Sides<number>;
  noise: number;
}

const amountOf = ({ corrected, value }: Reading): number => corrected ?? value;

/** Student's t for 95%, two-sided: a table for few degrees of freedom, then the Cornish-Fisher series. */
function criticalT(freedom: number): number {
  const whole = freedom >= 1 ? Math.floor(freedom + 1e-9) : 1;
  return [12.706, 4.303, 3.182, 2.776][whole - 1] ?? 1.96 + 2.372 / whole + 2.823 / whole ** 2 + 2.556 / whole ** 3;
}

/** The 95% interval of Welch's test for the difference of two means. A single figure varies as the other side's do. */
function welch([before, after]: Sides<Spread>): number {
  const ofMean = (own: Spread, other: Spread) => {
    const { variance, count } = own.count < 2 ? other : own;
    return { variance: variance / own.count, freedom: count - 1 };
  };
  const parts = [ofMean(before, after), ofMean(after, before)];
  const variance = parts.reduce((all, part) => all + part.variance, 0);
  const freedom = 1 / parts.reduce((all, part) => all + (part.variance / variance) ** 2 / part.freedom, 0);
  return variance > 0 ? criticalT(freedom) * Math.sqrt(variance) : 0;
}

function trimmed(values: number[]): number[] {
  return values.length < TRIMMED_FROM ? values : values.toSorted((a, b) => a - b).slice(0, -1);
}

/** The figure that stands for a side. */
export function typical(values: number[]): number {
  return mean(trimmed(values), (value) => value);
}

function spreadOf(values: number[]): Spread {
  const [kept, middle] = [trimmed(values), typical(values)];
  return { variance: sum(kept, (value) => (value - middle) ** 2) / (kept.length - 1), count: kept.length };
}

/**
 * The corrected values. Where most requests have a URL that both sides have, only those count, and each is scaled by
 * what is usual for its URL: the difference between a small page and a large one is not noise.
 */
function likeForLike(readings: Sides<Reading[]>): Sides<number[]> {
  const byUrl = new Map<unknown, Sides<Reading[]>>();
  for (const side of [0, 1] as const) {
    for (const reading of readings[side]) {
      const { url } = reading.run.profile.attributes;
      if (!byUrl.has(url)) byUrl.set(url, [[], []]);
      byUrl.get(url)?.[side].push(reading);
    }
  }
  const shared = [...byUrl.values()].filter((sides) => sides.every(({ length }) => length > 0));
  const areMostShared = readings.every((all, side) => 2 * sum(shared, (sides) => sides[side]?.length) >= all.length);
  if (byUrl.size === 1 || !areMostShared) return mapSides(readings, (side) => side.map(amountOf));
  const usual = shared.map((sides) => mean(sides, (side) => mean(side, amountOf)));
  const overall = mean(usual, (value) => value);
  return mapSides([0, 1] as const, (side) =>
    shared.flatMap((sides, at) =>
      sides[side].map((reading) => amountOf(reading) * (overall / (usual[at] || overall || 1))),
    ),
  );
}

/** The sides' corrected values in pairs, if their runs took turns: each ran next to one of the other side's. */
function inTurns([before, after]: Sides<Reading[]>): Sides<number>[] | undefined {
  const startOf = ({ run }: Reading): number => Date.parse(run.profile.startedAt);
  if (before.length !== after.length || before.length < TRIMMED_FROM) return undefined;
  const [first, second] = mapSides([before, after], (side) => side.toSorted((a, b) => startOf(a) - startOf(b)));
  const pairs = first.map((reading, at): Sides<Reading> => [reading, second[at] as Reading]);
  const starts = pairs.map((pair) => mapSides(pair, startOf));
  const areApart = starts.every(
    (pair, at) => at === 0 || Math.min(...pair) > Math.max(...(starts[at - 1] as Sides<number>)),
  );
  return areApart ? pairs.map((pair) => mapSides(pair, amountOf)) : undefined;
}

/** The paired t-test. The machine's drift touches both runs of a pair alike, so it drops out of their difference. */
function measurePairs(pairs: Sides<number>[]): Measured {
  const figures = mapSides([0, 1] as const, (side) => mean(pairs, (pair) => pair[side]));
  const freedom = pairs.length - 1;
  const variance = sum(pairs, ([before, after]) => (after - before - (figures[1] - figures[0])) ** 2) / freedom;
  return { figures, noise: criticalT(freedom) * Math.sqrt(variance / pairs.length) };
}

/** Each side's figure after corrections, and the noise where the runs are enough to measure it. */
export function measure(readings: Sides<Reading[]>): { figures: Sides<number>; noise: number | undefined } {
  const values = likeForLike(readings);
  const spreads = mapSides(values, spreadOf);
  const figures = mapSides(values, typical);
  if (spreads[0].count + spreads[1].count < 4) return { figures, noise: undefined };
  const apart = { figures, noise: welch(spreads) };
  const pairs = inTurns(readings);
  const paired = pairs && measurePairs(pairs);
  // Pairs cancel a drift, and leaving out the greatest cancels a single disturbance.
  return paired && paired.noise < apart.noise ? paired : apart;
}

/** Among many parts, one is far out by chance. This widens the noise about as Bonferroni's correction would. */
function widening(among = 1): number {
  return Math.sqrt(1 + Math.log(among));
}

/** A small part varies by a greater share of itself than the whole does. */
function assumedNoise(time: number, runs: Sides<Run[]>, { among, per = 1 }: Judging): number {
  const count = Math.min(runs[0].length, runs[1].length);
  const share = Math.max(DRIFT, ASSUMED_SHARE / Math.sqrt(count));
  if (among === undefined) return time * share + LEAST_MS / count;
  const whole = mean(runs[0], (run) => run.whole);
  const widened = share * Math.sqrt(Math.max(1, whole / (time * per || 1))) * widening(among);
  const stretch = 1 / (1 - mean(runs.flat(), ({ load }) => load));
  const pause = Math.min(LONGEST_PAUSE_MS, whole * PAUSE_SHARE) * stretch;
  return Math.max(time * Math.min(1, widened), pause / per / count) + LEAST_MS / per / count;
}

/** What the machine's load could explain: more of it on the slower side, and its ups and downs unless runs show those. */
function loadNoise(quicker: Reading[], slower: Reading[], isMeasured: boolean): number {
  const [less, more] = mapSides([quicker, slower], (side) => mean(side, ({ run }) => run.load));
  const upsAndDowns = isMeasured || !slower[0]?.run.isLoadKnown ? 0 : 2 * more ** 2;
  return (
    mean(quicker, ({ exposed, value }) => exposed ?? value) * (Math.max(0, (1 - less) / (1 - more) - 1) + upsAndDowns)
  );
}

/** The margin keeps a change of exactly the threshold from passing it by a rounding error. */
export function passes([before, after]: Sides<number>, threshold: number): boolean {
  return Math.abs(after - before) * 100 > before * (threshold + 1e-9);
}

/** Whether a change would pass the threshold even with all of its noise taken off. */
export function passesBeyondNoise(change: Omit<Change, 'status'>, threshold: number): boolean {
  const { before, after } = change.corrected ?? change;
  return Math.abs(after - before) - change.noise > (before * threshold) / 100;
}

function changeOf(times: Sides<number>, figures: Sides<number>, noise: number, threshold: number) {
  const [before, after] = times;
  const gain = figures[1] - figures[0];
  const counts = Math.abs(gain) > noise && passes(figures, threshold);
  const isCorrected = figures[0] !== before || figures[1] !== after;
  return {
    status: !counts ? 'unchanged' : gain > 0 ? 'slower' : 'faster',
    before,
    after,
    difference: after - before,
    percent: before > 1e-9 ? ((after - before) / before) * 100 : null,
    noise,
    ...(isCorrected && { corrected: { before: figures[0], after: figures[1] } }),
  } satisfies Partial<Change>;
}

/** Compares one time over the runs of both sides. */
export function judge(readings: Sides<Reading[]>, judging: Judging): Change {
  const { figures, noise: measured } = measure(readings);
  const runs = mapSides(readings, (side) => side.map(({ run }) => run));
  const [quicker, slower] = figures[1] > figures[0] ? readings : [readings[1], readings[0]];
  const chance = Math.max(
    (measured ?? 0) * widening(judging.among),
    assumedNoise(figures[0], runs, judging),
    judging.least ?? 0,
  );
  // Where the sides took turns, they met the same load but for chance.
  const noise = chance + (inTurns(readings) ? 0 : loadNoise(quicker, slower, measured !== undefined));
  const times = mapSides(readings, (side) => typical(side.map(({ value }) => value)));
  return { ...changeOf(times, figures, noise, judging.threshold), noiseAssumed: measured === undefined };
}

/** Compares a timer of two benchmark results. Their iterations repeat the same work, so they show the noise. */
export function judgeIterations(rows: Sides<TimerRow>, times: Sides<number>, threshold: number): Change {
  const ofRuns = welch(
    mapSides(rows, ({ count, stddev }) => ({ variance: (stddev ** 2 * count) / (count - 1), count })),
  );
  const runsInIteration = mean([0, 1] as const, (side) => times[side] / rows[side].average);
  const noise = Math.max(ofRuns * runsInIteration, times[0] * DRIFT);
  return { ...changeOf(times, times, noise, threshold), noiseAssumed: false };
}

/**
 * A count of samples varies as Poisson's distribution does, by its square root. The margin grows with the number of
 * times that are compared, so that the chance of any false change among them stays under 5%.
 */
export function samplingNoise(readings: Sides<Reading[]>, among: number): number {
  const variance = ({ value, corrected = value, run: { threads, load, isLoadKnown } }: Reading): number => {
    const samples = sum(threads, ({ sampled }) => sampled?.samples);
    const running = sum(threads, ({ sampled }) => sampled?.time.running) * (isLoadKnown ? 1 - load : 1);
    const interval = threads.reduce((most, { sampled }) => Math.max(most, sampled?.interval ?? 0), 0);
    const weight = Math.max(interval, samples > 0 ? running / samples : 0);
    // The added sample keeps a count of 0 from looking exact.
    return (corrected + weight) * weight;
  };
  return Math.sqrt(2 * Math.log(40 * among) * sum(readings, (side) => mean(side, variance) / side.length));
}
