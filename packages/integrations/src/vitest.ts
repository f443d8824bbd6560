import { type Profile, TextFormatter, type TimerRow } from '@splitwatch/formatters';
import { FINDING_KINDS, type KnownFindingKind, kindOf } from '@splitwatch/formatters/internal';
import {
  aSize,
  aString,
  aWholeNumber,
  type Check,
  checkOptions,
  formatBytes,
  formatDuration,
  oneOf,
  parseSize,
  plural,
  shortPath,
} from '@splitwatch/runtime';
import type {} from 'vitest';

/** A timer's name, or the rows of a group, or both. */
export type TimerSelector = string | { name?: string; group?: string };
export type CountRange = number | { atLeast?: number; atMost?: number };
/** The most milliseconds allowed. A number is for the total. */
export type Budget =
  number | Partial<Record<'total' | 'wall' | 'self' | 'average' | 'max' | 'p50' | 'p95' | 'p99', number>>;

export interface ProfileMatchers {
  /** The selected timers finished so many runs in all. */
  toHaveTimerCount(timer: TimerSelector, count: CountRange): void;
  /** The whole profile took at most so many milliseconds. */
  toMeetBudget(milliseconds: number): void;
  /** `total`, `wall` and `self` are summed over the selected rows; each row must meet the other limits. */
  toMeetBudget(timer: TimerSelector, budget: Budget): void;
  /** The scope allocated at most so many bytes, or a size such as `'10MB'`. It needs the option `memory`. */
  toAllocateAtMost(bytes: number | string): void;
  /** There is no finding, or none of this kind. */
  toHaveNoFindings(kind?: KnownFindingKind): void;
}

// Vitest's assertions extend Chai's. Its own interfaces differ in their type parameters from version to version.
declare global {
  namespace Chai {
    interface Assertion extends ProfileMatchers {}
  }
}

// Jest's types: those of @types/jest, and those of @jest/globals.
declare global {
  namespace jest {
    interface Matchers<R> extends ProfileMatchers {}
  }
}
// @ts-expect-error: Jest is not installed here. In the published declarations, a module that is absent is no error.
declare module 'expect' {
  interface Matchers<R> extends ProfileMatchers {}
}

interface Verdict {
  pass: boolean;
  message(): string;
}

const aTime: Check = { accepts: 'milliseconds, from 0', test: (value) => typeof value === 'number' && value >= 0 };
const LIMITS = {
  total: aTime,
  wall: aTime,
  self: aTime,
  average: aTime,
  max: aTime,
  p50: aTime,
  p95: aTime,
  p99: aTime,
};

function toProfile(matcher: string, received: unknown): Profile {
  if (Array.isArray((received as Profile | undefined)?.timers)) return received as Profile;
  throw new TypeError(`${matcher} needs a Profile, such as debug.getProfile().`);
}

function select(matcher: string, profile: Profile, selector: TimerSelector): { rows: TimerRow[]; label: string } {
  const wanted = typeof selector === 'string' ? { name: selector } : selector;
  checkOptions(matcher, wanted, { name: aString, group: aString });
  const { name, group } = wanted;
  return {
    rows: profile.timers.filter((row) => (name ?? row.name) === row.name && (group ?? row.group) === row.group),
    label: `${name === undefined ? 'the timers' : `"${name}"`}${group === undefined ? '' : ` in group "${group}"`}`,
  };
}

/** The report of just these rows, or of all where there are none, so that a misspelt name shows. */
function table(profile: Profile, rows: TimerRow[]): string {
  const timers = rows.length > 0 ? rows : profile.timers;
  const part = { ...profile, timers, attributes: {}, messages: [], spans: [], findings: [] };
  return `\n\n${new TextFormatter({ color: false, width: 100 }).generateOutput(part)}`;
}

/** The message is shown for a pass only under `.not`. */
function verdict(pass: boolean, expectation: string, found: () => string): Verdict {
  return { pass, message: () => `${pass ? 'Did not expect' : 'Expected'} ${expectation}, but ${found()}` };
}

/**
 * Matchers on a Profile, for Vitest and Jest.
 *
 * @example
 * expect.extend(matchers);
 * expect(debug.getProfile()).toHaveTimerCount({ group: 'db' }, { atMost: 3 });
 */
export const matchers = {
  toHaveTimerCount(received: unknown, timer: TimerSelector, count: CountRange): Verdict {
    const profile = toProfile('toHaveTimerCount', received);
    const range = typeof count === 'number' ? { atLeast: count, atMost: count } : count;
    checkOptions('toHaveTimerCount', range, { atLeast: aWholeNumber(0), atMost: aWholeNumber(0) }, [
      range?.atLeast === undefined ? 'atMost' : 'atLeast',
    ]);
    const { atLeast = 0, atMost = Infinity } = range;
    const { rows, label } = select('toHaveTimerCount', profile, timer);
    const runs = rows.reduce((sum, row) => sum + row.count, 0);
    const times = (number: number): string => (number === 1 ? 'once' : `${number} times`);
    let wanted = `from ${atLeast} to ${atMost} times`;
    if (atLeast === atMost) wanted = times(atLeast);
    else if (atMost === Infinity) wanted = `at least ${times(atLeast)}`;
    else if (atLeast === 0) wanted = `at most ${times(atMost)}`;
    const found = (): string => `counted ${runs}.${table(profile, rows)}`;
    return verdict(runs >= atLeast && runs <= atMost, `${label} to have run ${wanted}`, found);
  },

  toMeetBudget(received: unknown, timer: TimerSelector | number, budget?: Budget): Verdict {
    const profile = toProfile('toMeetBudget', received);
    if (typeof timer === 'number') {
      const found = (): string => `it took ${formatDuration(profile.duration)}.${table(profile, [])}`;
      return verdict(profile.duration <= timer, `the profile to take at most ${formatDuration(timer)}`, found);
    }
    const limits = typeof budget === 'number' ? { total: budget } : (budget as Exclude<Budget, number>);
    checkOptions('toMeetBudget', limits, LIMITS);
    const { rows, label } = select('toMeetBudget', profile, timer);
    // Thrown, not failed, so that a renamed timer or an empty budget cannot pass under `.not` either.
    if (rows.length === 0) throw new Error(`toMeetBudget found no finished run of ${label}.${table(profile, [])}`);
    const checks = (Object.keys(LIMITS) as (keyof typeof LIMITS)[]).flatMap((figure) => {
      const times = rows.map((row) => row[figure]);
      const time = /total|wall|self/.test(figure) ? times.reduce((a, b) => a + b) : Math.max(...times);
      const limit = limits[figure];
      return limit === undefined ? [] : { figure, time, limit };
    });
    if (checks.length === 0) throw new TypeError('toMeetBudget needs a limit, such as { total: 50 }.');
    const wanted = checks.map(({ figure, limit }) => `${figure} at most ${formatDuration(limit)}`).join(', ');
    const times = checks.map(({ figure, time }) => `${figure} was ${formatDuration(time)}`).join(', ');
    const pass = checks.every(({ time, limit }) => time <= limit);
    return verdict(pass, `${label} to have ${wanted}`, () => `${times}.${table(profile, rows)}`);
  },

  toAllocateAtMost(received: unknown, bytes: number | string): Verdict {
    const { memory } = toProfile('toAllocateAtMost', received);
    checkOptions('toAllocateAtMost', { bytes }, { bytes: aSize }, ['bytes']);
    // Thrown, not failed, so that it cannot pass under `.not` either.
    if (memory === undefined) {
      throw new Error(
        'toAllocateAtMost needs a profile in which memory was recorded. Call debug.configure({ memory: true }) before the scope starts, or give the profiler { memory: true }.',
      );
    }
    const most = parseSize(bytes);
    const largest = (memory.functions ?? []).slice(0, 5).map((row) => {
      return `\n- ${formatBytes(row.bytes)} in ${row.function || 'an anonymous function'} at ${shortPath(row.file)}:${row.line}`;
    });
    const found = (): string => `it allocated ${formatBytes(memory.allocated)}.${largest.join('')}`;
    return verdict(memory.allocated <= most, `the profile to allocate at most ${formatBytes(most)}`, found);
  },

  toHaveNoFindings(received: unknown, kind?: string): Verdict {
    const profile = toProfile('toHaveNoFindings', received);
    checkOptions('toHaveNoFindings', { kind }, { kind: oneOf(...Object.keys(FINDING_KINDS)) });
    const findings = profile.findings.filter((finding) => (kind ?? finding.kind) === finding.kind);
    const unchecked = profile.dropped?.uncheckedCalls ?? 0;
    // Thrown, since neither answer would be known to be true.
    if (findings.length === 0 && unchecked > 0 && (kind === undefined || kindOf({ kind }).fromCalls)) {
      throw new Error(
        `toHaveNoFindings cannot tell: ${plural(unchecked, 'call')} came past the scope's limits, and went unchecked.`,
      );
    }
    return verdict(findings.length === 0, `the profile to have no ${kind ? `${kind} ` : ''}findings`, () => {
      const ids = new Set(findings.flatMap((finding) => finding.spans));
      const names = new Set(profile.spans.filter((span) => ids.has(span.id)).map((span) => span.name));
      const rows = profile.timers.filter((row) => names.has(row.name));
      return `it has ${findings.length}.${findings.map(({ message }) => `\n- ${message}`).join('')}${table(profile, rows)}`;
    });
  },
};
