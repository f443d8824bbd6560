import { formatDuration, formatPercent, plural } from '@splitwatch/runtime';
import type { Sampled, SampledTime } from '../sampled.ts';
import { clip } from '../view/bounds.ts';
import { type Calls, saneTime } from './call-tree.ts';
import { blames, type Charge, mostlyCalling, TimeByKey, waitingByLine } from './callers.ts';
import type { Code } from './code.ts';
import { isMostlyApp } from './fold.ts';
import { mainPhases } from './prune.ts';

/** Words, and the code that they name. */
export type Phrase = (string | Code)[];

/** One part of the bar that says where the time went. */
export interface TimePart {
  kind: keyof SampledTime;
  title: string;
  hint: string;
  time: number;
  /** The time as text. That of `blocked` starts with "up to". */
  figure: string;
  /** From 0 to 100. */
  share: number;
  /** What took most of it. Empty where nothing stands out. */
  cause: Phrase;
}

const PARTS: [kind: keyof SampledTime, title: string, hint: string][] = [
  ['running', 'Running', "This scope's code was on the thread"],
  ['waiting', 'Waiting', 'The thread was idle: I/O, timers, the thread pool'],
  ['blocked', 'Blocked', 'Other code was on the thread. It is the most that others can have delayed this scope'],
  ['gc', 'GC', "Garbage collection while this scope's code ran"],
  ['overhead', 'Profiler', "The profiler's own work"],
];
/** A part gets a cause if it is this much of the whole, and the cause is this much of the part. */
const WORTH_A_CAUSE = 0.03;
const NOTABLE = 0.1;
const MOST = 2 / 3;
/** Fewer samples than this put even a function with half of them a fifth out, one time in three. */
const ENOUGH_SAMPLES = 50;

export function wholeTime({ time }: Sampled): number {
  return PARTS.reduce((sum, [kind]) => sum + saneTime(time[kind]), 0);
}

export function upTo(blocked: number): string {
  return `up to ${formatDuration(blocked)}`;
}

/** The parts whose share would not show as 0.0%, the greatest first. */
export function timeParts(sampled: Sampled, calls: Calls, charges: Charge[]): TimePart[] {
  const whole = wholeTime(sampled);
  const causes: Partial<Record<keyof SampledTime, (time: number) => Phrase>> = {
    running: (time) => (isMostlyApp(calls) ? runningCause(charges, time) : toolCause(calls, charges, time)),
    waiting: (time) => waitingCause(calls, time),
    blocked: (time) => blockedCause(sampled, time),
  };
  return PARTS.map(([kind, title, hint]) => ({ kind, title, hint, time: saneTime(sampled.time[kind]) }))
    .filter(({ time }) => time > whole / 2000)
    .sort((a, b) => b.time - a.time)
    .map((part) => ({
      ...part,
      figure: part.kind === 'blocked' ? upTo(part.time) : formatDuration(part.time),
      share: (part.time / whole) * 100,
      cause: part.time < whole * WORTH_A_CAUSE ? [] : (causes[part.kind]?.(part.time) ?? []),
    }));
}

/** The app's function with the most time, counting the packages that it called; or a package that ran by itself. */
function runningCause(charges: Charge[], running: number): Phrase {
  const [top] = blames(charges, 1);
  if (!top || top.time < running * NOTABLE) return [];
  const { who, time, mostlyIn } = top;
  const lead = `${formatDuration(time)} in `;
  if (typeof who === 'string') return mostlyIn ? [lead + who, ', mostly in ', mostlyIn] : [lead + who];
  return mostlyIn ? [lead, who, `, ${mostlyCalling(mostlyIn)}`] : [lead, who];
}

function byPackage(charges: Charge[]): TimeByKey<string> {
  const totals = new TimeByKey<string>();
  for (const { node, inPackage } of charges) if (inPackage !== undefined) totals.add(inPackage, node.self);
  return totals;
}

/**
 * Where packages do nearly all the work, one hot function may explain it, or else the busiest packages. If one of them
 * does most, its name says nothing, and its main phases do.
 */
function toolCause(calls: Calls, charges: Charge[], running: number): Phrase {
  const totals = new TimeByKey<Code>();
  for (const { node } of charges) totals.add(node.code, node.self);
  const top = totals.greatest;
  if (top && top.time >= running / 3) return [`${formatDuration(top.time)} in `, top.key];
  const busiest = byPackage(charges)
    .ranked()
    .slice(0, 3)
    .filter(({ time }) => time >= running * NOTABLE);
  if (busiest.length > 1 && busiest.every(({ time }) => time < running * MOST)) {
    return [busiest.map(({ key, time }) => `${formatDuration(time)} in ${key}`).join(', ')];
  }
  const phases = mainPhases(calls).flatMap(({ code, total }, index) => [
    `${index > 0 ? ', ' : ''}${formatPercent((total / calls.root.total) * 100)} under `,
    code,
  ]);
  return phases.length > 0 ? phases : runningCause(charges, running);
}

function waitingCause(calls: Calls, waiting: number): Phrase {
  const top = waitingByLine(calls).greatest;
  return top && top.time >= waiting * NOTABLE ? [`${formatDuration(top.time)} at the `, top.key] : [];
}

function blockedCause({ blockedStretches }: Sampled, blocked: number): Phrase {
  const totals = new TimeByKey<string>();
  for (const { by, duration } of blockedStretches) if (by) totals.add(clip(by, 200), saneTime(duration));
  const top = totals.greatest;
  if (!top || top.time < blocked * NOTABLE) return [];
  return [`${top.key} held the event loop for ${formatDuration(top.time)}`];
}

/** Why the times of functions cannot be trusted, if the samples are too few and running time matters. */
export function tooFewSamples(sampled: Sampled): string | undefined {
  const { samples, time } = sampled;
  if (samples >= ENOUGH_SAMPLES || !(time.running > wholeTime(sampled) * NOTABLE)) return undefined;
  if (samples > 0) {
    return `Too few samples (${samples}) to trust the times of functions. Repeat the work, or shorten the sampling interval.`;
  }
  return time.running < sampled.interval * 5
    ? 'The code ran too briefly to be sampled, so no function is named.'
    : 'No sample was taken, so no function is named. The machine may have been too busy to run the sampler.';
}

/** What the recorder left out. */
export function samplingCaveats({ dropped, imported }: Sampled): string[] {
  const { awaits = 0, nodes = 0, stacks = 0, timeline = 0 } = dropped;
  const caveats = [
    imported === true &&
      'A .cpuprofile holds only samples. For slow awaits, queries, findings and source maps, record with splitwatch run.',
    awaits > 0 &&
      `The lines of ${plural(awaits, 'await')} were not looked up, so counts and times of awaits may be low.`,
    nodes > 0 && `The call tree was full, so ${plural(nodes, 'sample was', 'samples were')} counted in a caller.`,
    stacks > 0 &&
      `The stacks of ${plural(stacks, 'sample')} were too deep and are cut, so their outer callers show too little time.`,
    timeline > 0 && `The timeline in exports lacks its last ${plural(timeline, 'step')}. The totals are whole.`,
  ];
  return caveats.filter((caveat) => caveat !== false);
}
