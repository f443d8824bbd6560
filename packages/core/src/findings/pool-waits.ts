import type { Finding } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import { type Frame, formatCount, formatDuration } from '@splitwatch/runtime';
import { placeName, withPlaces } from './places.ts';

/** A pool that cost less is not worth a finding. */
const LEAST_SAVING_MS = 20;
/** Where the event loop had less of the wait to spare, the queue formed because answers were not being read. */
const LEAST_SPARE_SHARE = 0.5;
const MAX_POOLS = 100;
const MAX_IDS = 10_000;

export interface PoolFacts {
  /** Such as `the pg pool`. */
  name: string;
  call: CallKind;
  /** The most connections that it opens. */
  size?: number | undefined;
}

/** A moment, and the running total of the time in which the event loop kept no answer waiting. */
export interface WaitMark {
  time: number;
  spare: number;
}

/** A wait for a pool whose connections were all in use. */
export interface FullPoolWait {
  pool: PoolFacts;
  from: WaitMark;
  to: WaitMark;
  /** The scope was in line behind its own calls. */
  behindItself: boolean;
}

/** A scope's waits for one pool. The times are wall time. */
interface Waits {
  pool: PoolFacts;
  count: number;
  time: number;
  spare: number;
  behindItself: number;
  until: WaitMark;
  ids: number[];
  locate?: () => Frame | undefined;
}

/** Finds the pools that held a scope up. */
export class PoolWaits {
  readonly #byPool = new Map<string, Waits>();
  /** For each wait whose call has yet to be sent, the total that it went into. */
  readonly #withoutCall: Waits[] = [];

  /** Takes waits in the order of their ends. */
  add({ pool, from, to, behindItself }: FullPoolWait): void {
    const key = `${pool.name} ${pool.size}`;
    const waits = this.#byPool.get(key) ?? { pool, count: 0, time: 0, spare: 0, behindItself: 0, until: from, ids: [] };
    if (!this.#byPool.has(key) && this.#byPool.size >= MAX_POOLS) return;
    this.#byPool.set(key, waits);
    const start = waits.until.time > from.time ? waits.until : from;
    const time = to.time - start.time;
    waits.count++;
    waits.time += time;
    waits.spare += to.spare - start.spare;
    if (behindItself) waits.behindItself += time;
    waits.until = to;
    if (this.#withoutCall.length < MAX_POOLS) this.#withoutCall.push(waits);
  }

  /** Hears of each call that is sent. An ORM takes its connection before there is a call, so the next one is taken to be it. */
  noteCall(id: number, locate: () => Frame | undefined): void {
    const waits = this.#withoutCall.shift();
    if (waits === undefined) return;
    if (waits.ids.length < MAX_IDS) waits.ids.push(id);
    waits.locate ??= locate;
  }

  findings(): Finding[] {
    return [...this.#byPool.values()]
      .filter(({ time, spare }) => Math.min(time, spare) >= LEAST_SAVING_MS && spare >= time * LEAST_SPARE_SHARE)
      .map(toFinding);
  }
}

function describeHolders({ pool: { name, size, call }, time, behindItself }: Waits): string {
  const calls = { query: 'queries', command: 'commands' }[call as string] ?? 'calls';
  const held =
    size === 1
      ? `The only connection of ${name} was`
      : `All ${size === undefined ? '' : `${formatCount(size)} `}connections of ${name} were`;
  return behindItself > time / 2
    ? `${held} busy, mostly with this scope's own ${calls}. Make fewer ${calls}, or allow more connections.`
    : `${held} held, mostly by other work. Have that give them back sooner, or allow more connections.`;
}

function toFinding(waits: Waits): Finding {
  const { pool, count, time, spare, ids } = waits;
  const location = waits.locate?.();
  const waited =
    count === 1
      ? `Waited ${formatDuration(time)} for a connection`
      : `Waited ${formatCount(count)} times for a connection, for ${formatDuration(time)} in all`;
  return {
    kind: 'pool-wait',
    ...withPlaces(waited, location ? [placeName(location)] : [], `. ${describeHolders(waits)}`),
    subject: pool.name,
    count,
    call: pool.call,
    spans: ids.toSorted((a, b) => a - b),
    duration: time,
    saving: Math.min(time, spare),
    ...(location && { location: { ...location } }),
  };
}
