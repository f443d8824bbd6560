import { clamp, collectGarbage, realTimers, toError } from '@splitwatch/runtime';
import type { StackFrame } from '../sampling/stack-frame.ts';
import type { Account, AllocationMeter } from './allocation-meter.ts';
import type { Reading } from './growth.ts';
import { type AllocationSite, sumBy } from './heap-profile.ts';
import { HeapSampler } from './heap-sampler.ts';
import { LeakSearch } from './leak-search.ts';
import { type Mark, SampleClock } from './sample-clock.ts';

const KB = 1024;
const MB = KB * KB;
/** The mean bytes between two samples. Samples of garbage pile up, so there are fewer once much has been allocated. */
const INTERVAL = { kept: 16 * KB, all: 128 * KB, mostForAll: 2 * MB };
/** A search for leaks starts after so many scopes, or once the heap has grown by so much. */
const SEARCH_AFTER = { scopes: 300, bytes: MB, bytesWithScopes: 4 * MB };
/** A search reads the heap after so many scopes, twice at least. It ends after two readings in a row without a suspect. */
const SCOPES_A_READING = 800;
/** Samples are rough, so a suspect that has not become a finding gets a second chance by this scope of the search. */
const SECOND_LOOK = 1950;
/** The gap before a reading is a multiple of the time so far, up to `mostMs`, and at least a multiple of what the last took. */
const GAP = {
  growing: { ofAge: 0.5, mostMs: 2000, ofCost: 8 },
  quiet: { ofAge: 2, mostMs: 10_000, ofCost: 50 },
};
/** So much more in use calls for a reading, unless that much garbage is usual. A quarter of the heap more is a surge. */
const MUCH_MORE = { bytes: 8 * MB, ofHeap: 1 / 4 };
const MAX_LABELS = 1000;

/** Without the young generation, which is mostly garbage. */
export function oldBytes(): number {
  const spaces = process.getBuiltinModule('node:v8').getHeapSpaceStatistics();
  return spaces.reduce((sum, space) => sum + (space.space_name === 'new_space' ? 0 : space.space_used_size), 0);
}

function memoryInUse(): number {
  return oldBytes() + process.getBuiltinModule('node:v8').getHeapStatistics().external_memory;
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A collection frees Buffers in the background, and the next one waits for that. So growth is read a second time. */
function buffersInUse(before: number | undefined): number {
  if (process.memoryUsage().arrayBuffers > (before ?? 0) + MB / 4) collectGarbage('young');
  return process.memoryUsage().arrayBuffers;
}

/**
 * Decides what V8's heap profiler samples, and when it is read. For bytes by function it samples all allocations. When
 * the heap grows, or a server has had its first requests, it samples what is kept, until that has shown no leak.
 */
export class HeapWatch {
  /** Why it cannot run. */
  failure: string | undefined;
  /** Someone wants bytes by function. Otherwise it only searches for leaks. */
  wantsGarbage = false;
  /** Given while what is kept is sampled. */
  search: LeakSearch | undefined;
  readonly #meter: AllocationMeter;
  readonly #runningAccount: () => Account | undefined;
  #sampler: HeapSampler | undefined;
  #isHeld = false;
  #isBusy = false;
  #scopes = 0;
  readonly #byLabel = new Map<string, number>();
  /** The first reading since the last change of what is sampled, and the latest one. */
  #first: Reading | undefined;
  #last: Reading | undefined;
  #inUseAtLast = 0;
  #cpuAtLast = 0;
  /** The number of scopes at which the next reading is due, whatever it costs. */
  #dueAtScopes = SEARCH_AFTER.scopes;
  /** A search lasts for at least as long as the growth that set it off took. */
  #searchUntil = 0;
  /** When the first scope ended, or else when this began. Readings become rarer from then on. */
  #workingSince = realTimers.now();
  /** Of the latest reading: what it took, how much old garbage it found, and whether there was more alive than before. */
  #lastMs = 0;
  #oldGarbage = 0;
  #hasGrown = false;

  constructor(meter: AllocationMeter, runningAccount: () => Account | undefined) {
    this.#meter = meter;
    this.#runningAccount = runningAccount;
  }

  get missedGarbage(): boolean {
    return this.#sampler?.missedGarbage === true;
  }

  /** With `samplesAll`, it samples all allocations up to the first search, which tell that search what may be a cache. */
  start(samplesAll: boolean): void {
    this.#try((sampler) => {
      if (samplesAll && sampler.sampled === undefined) sampler.start('all', INTERVAL.all);
    });
  }

  stop(): void {
    this.search?.stop();
    this.#sampler?.close();
    this.#sampler = undefined;
  }

  scopeEnded(label: string): void {
    if (this.#scopes++ === 0) {
      this.#workingSince = realTimers.now();
      // A reading is due now, as the base line. What a server gained while it started is no reason for a search.
      this.#last = undefined;
      if (this.search === undefined) this.#first = undefined;
    }
    const count = this.#byLabel.get(label);
    if (count !== undefined || this.#byLabel.size < MAX_LABELS) this.#byLabel.set(label, (count ?? 0) + 1);
  }

  /** Reads the heap if that is due, and then gives true. */
  check(): boolean {
    const isRead = this.#try((sampler) => {
      this.search?.betweenScopes();
      this.search?.clock.mark(this.#mark());
      if (!this.#isDue()) return false;
      const start = realTimers.now();
      const now = this.#read(sampler, false);
      if (this.search === undefined ? this.#callsForSearch(now) : !this.#isSearchOver(now))
        this.#searchOn(sampler, now);
      else this.#sampleAll(sampler, now);
      this.#lastMs = realTimers.now() - start;
      return true;
    });
    return isRead === true;
  }

  forgetConsoleCalls(): void {
    this.#try((sampler) => sampler.forgetConsoleCalls());
  }

  /** Reads the heap now, and gives the bytes that each function has allocated so far. */
  allocated(): Map<StackFrame, number> | undefined {
    return this.#try((sampler) => {
      this.#read(sampler, true);
      return sampler.allocated();
    });
  }

  /** From here on only what is kept is sampled. `interval` holds until a search for leaks sets its own. */
  holdToKept(interval: number): void {
    if (this.#isHeld) return;
    this.#try((sampler) => {
      this.#isHeld = true;
      if (sampler.sampled === 'kept') return;
      if (sampler.sampled === 'all') sampler.read();
      sampler.start('kept', interval);
      this.#first = this.#last = undefined;
    });
  }

  /** Reads the heap now, after `holdToKept`. */
  kept(): ReturnType<HeapSampler['read']> | undefined {
    return this.#try((sampler) => sampler.read());
  }

  #mark(): Mark {
    return { scopes: this.#scopes, bytes: this.#meter.total(), allBytes: this.#meter.allBytes };
  }

  #isDue(): boolean {
    const last = this.#last;
    if (!this.wantsGarbage && this.search === undefined) return this.#scopes > 0;
    if (last === undefined) return true;
    if (this.#scopes >= this.#dueAtScopes || this.#isSurging(last)) return true;
    const now = realTimers.now();
    const hasWaited = ({ ofAge, mostMs, ofCost }: typeof GAP.quiet): boolean =>
      now - last.time >= Math.max(Math.min((last.time - this.#workingSince) * ofAge, mostMs), this.#lastMs * ofCost);
    if (!hasWaited(GAP.growing)) return false;
    const added = memoryInUse() - this.#inUseAtLast;
    // Garbage that has grown old counts in `added`, and the last reading has shown how much of that to expect.
    const isGrowing = this.#hasGrown || added > Math.max(MUCH_MORE.bytes, this.#oldGarbage * 2);
    // A busy server gets its readings by the number of its requests.
    const isBusy = this.#dueAtScopes < Infinity && this.#scopes - last.scopes > SCOPES_A_READING / 2;
    // One that is mostly idle must first have done some work, or every few requests would pay for a reading.
    const hasWorked = (): boolean =>
      this.#scopes === 0 || cpuTime() - this.#cpuAtLast >= this.#lastMs * GAP.quiet.ofCost;
    return added > MB && (isGrowing || (!isBusy && hasWaited(GAP.quiet) && hasWorked()));
  }

  /** A quick, large leak could be over before the gap is. So one reading, which may start a search, does not wait for it. */
  #isSurging(last: Reading): boolean {
    if (this.search !== undefined || last !== this.#first || this.#scopes === last.scopes) return false;
    return memoryInUse() - this.#inUseAtLast > Math.max(MUCH_MORE.bytes, last.heap * MUCH_MORE.ofHeap);
  }

  #callsForSearch(now: Reading): boolean {
    const first = this.#first as Reading;
    const least = now.scopes > first.scopes ? SEARCH_AFTER.bytesWithScopes : SEARCH_AFTER.bytes;
    const hasGrown = now.heap + now.buffers - first.heap - first.buffers > Math.max(least, first.heap / 50);
    return !this.wantsGarbage || this.#isHeld || hasGrown || now.scopes >= this.#dueAtScopes;
  }

  #isSearchOver(now: Reading): boolean {
    const scopes = now.scopes - (this.#first as Reading).scopes;
    const hasLasted = scopes > 0 ? scopes >= 2 * SCOPES_A_READING : now.time >= this.#searchUntil;
    return this.wantsGarbage && !this.#isHeld && hasLasted && (this.search?.calmReadings ?? 0) >= 2;
  }

  #searchOn(sampler: HeapSampler, now: Reading): void {
    if (this.search === undefined || now.scopes >= this.#dueAtScopes) {
      const searched = this.search === undefined ? 0 : now.scopes - (this.#first as Reading).scopes;
      this.#dueAtScopes = now.scopes + Math.max(SCOPES_A_READING, this.search?.hasSuspects ? searched / 3 : searched);
      if (this.search?.hasSuspects && this.search.leaks.length === 0 && searched < SECOND_LOOK)
        this.#dueAtScopes = Math.min(this.#dueAtScopes, now.scopes - searched + SECOND_LOOK);
    }
    if (this.search !== undefined) return;
    this.#searchUntil = now.time + (now.time - (this.#first as Reading).time);
    this.#first = now;
    const before = sampler.sampled === 'all' ? sampler.allocated() : undefined;
    this.search = new LeakSearch(new SampleClock(this.#mark()), this.#runningAccount, before);
    this.search.add(now, [], false);
    this.#hasGrown = true;
    sampler.start('kept', INTERVAL.kept);
  }

  #sampleAll(sampler: HeapSampler, now: Reading): void {
    if (this.search !== undefined) {
      this.search.stop();
      this.search = undefined;
      this.#first = now;
      this.#dueAtScopes = now.scopes > 0 ? Infinity : SEARCH_AFTER.scopes;
    }
    sampler.start('all', Math.round(clamp(this.#meter.total() / 2000, INTERVAL.all, INTERVAL.mostForAll)));
  }

  #read(sampler: HeapSampler, isLast: boolean): Reading {
    const inUse = memoryInUse();
    const { profile, used } = sampler.read();
    const { search } = this;
    search?.clock.markReading(
      this.#mark(),
      profile.lastOrdinal,
      profile.sites.flatMap(({ samples }) => samples),
    );
    // What a module keeps when it loads is kept once.
    const sites: AllocationSite[] = search === undefined ? [] : profile.sites.filter(({ isLoading }) => !isLoading);
    const now = {
      scopes: this.#scopes,
      byLabel: new Map(this.#byLabel),
      ordinal: search === undefined ? 0 : profile.lastOrdinal,
      heap: used,
      older: used - (search === undefined ? 0 : profile.bytes),
      buffers: buffersInUse(this.#last?.buffers),
      kept: sumBy(sites, ({ culprit }) => culprit),
      time: realTimers.now(),
    };
    search?.add(now, sites, isLast);
    const last = this.#last ?? now;
    const isLarger = now.heap + now.buffers > last.heap + last.buffers + MB;
    // A slow leak is a finding only after many scopes, so more readings would not show it sooner.
    this.#hasGrown = search === undefined ? isLarger : search.hasSuspects && (isLarger || now.scopes === 0);
    this.#first ??= now;
    this.#last = now;
    this.#inUseAtLast = memoryInUse();
    this.#cpuAtLast = cpuTime();
    this.#oldGarbage = inUse - this.#inUseAtLast;
    return now;
  }

  #try<T>(work: (sampler: HeapSampler) => T): T | undefined {
    // The watchdog may interrupt a long reading.
    if (this.failure !== undefined || this.#isBusy) return undefined;
    this.#isBusy = true;
    try {
      this.#sampler ??= new HeapSampler();
      return work(this.#sampler);
    } catch (error) {
      this.failure = toError(error).message;
      this.stop();
      return undefined;
    } finally {
      this.#isBusy = false;
    }
  }
}
