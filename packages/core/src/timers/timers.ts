import type { TimerRow } from '@splitwatch/formatters';
import type { CallKind } from '@splitwatch/formatters/internal';
import type { DebugOptions } from '../options/options.ts';
import type { Clock } from './clock.ts';
import { amongOpen, namedInChain, onlyInChain, type RunChain } from './find-run.ts';
import { isName, toName } from './names.ts';
import { nearestOpen, Run, type RunDetail, type RunOwner } from './run.ts';
import { Tally, type TimersSnapshot } from './tally.ts';
import { WallTime } from './wall-time.ts';

/** Finished runs are summed in batches. Most scopes end before the first, and are summed only if someone looks. */
const BATCH = 256;
const SPLIT_BYTES = 64;

/** Where the timers of a scope report misuse. */
export interface ProblemSink {
  problem(kind: string, message: string): void;
}

/** The open runs are linked in the order of their starts, and the finished ones that are not yet summed by their ends. */
interface ListEnds {
  oldest: Run | undefined;
  newest: Run | undefined;
  firstFinished: Run | undefined;
  lastFinished: Run | undefined;
}

/** The timers of one scope. `start`, `find` and `finish` are the hot path: no look-up by hash, and one allocation. */
export class Timers implements RunOwner {
  readonly clock: Clock;
  droppedSplits = 0;
  droppedOpenRuns = 0;
  readonly #limits: DebugOptions;
  readonly #problems: ProblemSink;
  #lastId = 0;
  #ends: ListEnds = { oldest: undefined, newest: undefined, firstFinished: undefined, lastFinished: undefined };
  #openCount = 0;
  #finishedCount = 0;
  #tally: Tally | undefined;
  #detailBytes = 0;
  #discarded = false;
  /** So many of the runs that wait to be summed had finished before `passOn`. */
  #notPassedOn = 0;
  #onFinished: ((run: Run) => void) | undefined;

  constructor(clock: Clock, limits: DebugOptions, problems: ProblemSink) {
    this.clock = clock;
    this.#limits = limits;
    this.#problems = problems;
  }

  get lastId(): number {
    return this.#lastId;
  }

  get oldestOpen(): Run | undefined {
    return this.#ends.oldest;
  }

  get keepsNextSpan(): boolean {
    return this.#lastId < this.#limits.maxSpans;
  }

  start(name: string, group: string, parent: Run | undefined): Run {
    if (!isName(name) || !isName(group)) return this.#startOddlyNamed(name, group, parent);
    const run = new Run(this, ++this.#lastId, name, group, parent, this.clock.now());
    const ends = this.#ends;
    const { newest } = ends;
    if (newest === undefined) {
      ends.oldest = run;
    } else {
      newest.newer = run;
      run.older = newest;
    }
    ends.newest = run;
    if (++this.#openCount > this.#limits.maxOpenRuns) this.#abandonOldest();
    return run;
  }

  /** The run that a stop or a switch means, looked for in the caller's context first. Notes a problem where there is none. */
  find(chain: RunChain, name: string | undefined, call: string): Run | undefined {
    return (name === undefined ? undefined : namedInChain(chain, name)) ?? this.#search(chain, name, call);
  }

  /** With `late`, its siblings may still be reported with earlier times. */
  finish(run: Run, now: number, late = false): number {
    this.#close(run, now);
    const ends = this.#ends;
    const parent = run.above;
    if (parent !== undefined) {
      parent.childTime ??= new WallTime();
      // Only a run that started after the parent, and is still open, can become a child that overlaps this one.
      if (parent === ends.newest && !late) parent.childTime.addLast(run.start, now);
      else parent.childTime.add(run.start, now);
    }
    if (ends.lastFinished === undefined) ends.firstFinished = run;
    else ends.lastFinished.newer = run;
    ends.lastFinished = run;
    if (++this.#finishedCount >= BATCH) this.#sum();
    return now - run.start;
  }

  /** Counts a wait for a connection, which came before any call's span, in the calls' totals. */
  addWait(kind: CallKind, start: number, end: number): void {
    this.#sum().addWait(kind, start, end);
  }

  split(run: Run, given: string, now: number): true {
    const name = this.#checkedName(given);
    const fits = (run.detail?.switches?.length ?? 0) < this.#limits.maxSplits;
    const detail = fits ? this.detail(run, SPLIT_BYTES + name.length) : undefined;
    if (detail === undefined) {
      this.droppedSplits++;
    } else {
      detail.switches ??= [];
      detail.switches.push({ name, at: now - run.start });
    }
    run.answersTo = name;
    return true;
  }

  /** The detail of an open run, to put so many more bytes in, or undefined where the scope has no room for them. */
  detail(run: Run, bytes: number): RunDetail | undefined {
    if (this.#detailBytes + bytes > this.#limits.maxBytes) {
      this.#sum();
      if (this.#detailBytes + bytes > this.#limits.maxBytes) return undefined;
    }
    this.#detailBytes += bytes;
    run.detail ??= { bytes: 0 };
    run.detail.bytes += bytes;
    return run.detail;
  }

  notRunning(run: Run, call: string): undefined {
    if (!this.#discarded) this.#problems.problem('not-running', `${call}() on the stopped timer "${run.name}"`);
    return undefined;
  }

  /** Ends an open run as if it had never started. */
  withdraw(run: Run): void {
    this.#close(run, run.start);
    this.#detailBytes -= run.detail?.bytes ?? 0;
    run.detail = undefined;
  }

  /** Shows `onFinished` each run that finishes from now on, in place of any earlier such function. */
  passOn(onFinished: (run: Run) => void): void {
    if (this.#onFinished === undefined) this.#notPassedOn = this.#finishedCount;
    this.#onFinished = onFinished;
    // A full batch is summed at the next finish, so the hot path needs no check of its own.
    this.#finishedCount = BATCH;
  }

  /** Makes the handles of the open runs do nothing. */
  discard(): void {
    this.#discarded = true;
    while (this.#ends.oldest !== undefined) this.#close(this.#ends.oldest, this.#ends.oldest.start);
  }

  get anyRunning(): boolean {
    return this.#openCount > 0;
  }

  /** Each row's count and total, in no order. Until a batch is full, that needs none of a snapshot's statistics. */
  totals(): Pick<TimerRow, 'group' | 'name' | 'count' | 'total'>[] {
    if (this.#tally !== undefined) return this.#sum().rows();
    const rows: ReturnType<Timers['totals']> = [];
    for (let run = this.#ends.firstFinished; run !== undefined; run = run.newer) {
      const { group, name } = run;
      const row = rows.find((known) => known.name === name && known.group === group);
      if (row === undefined) {
        rows.push({ group, name, count: 1, total: run.end - run.start });
      } else {
        row.count++;
        row.total += run.end - run.start;
      }
    }
    return rows;
  }

  snapshot(origin: number, now: number): TimersSnapshot {
    const tally = this.#sum();
    const open: Run[] = [];
    for (let run = this.#ends.oldest; run !== undefined; run = run.newer) open.push(run);
    return tally.snapshot(open, origin, now);
  }

  #close(run: Run, now: number): void {
    const { older, newer } = run;
    if (older === undefined) this.#ends.oldest = newer;
    else older.newer = newer;
    if (newer === undefined) this.#ends.newest = older;
    else newer.older = older;
    run.older = undefined;
    run.newer = undefined;
    this.#openCount--;
    run.end = now;
    run.open = false;
    run.above = nearestOpen(run.above);
  }

  #startOddlyNamed(name: unknown, group: unknown, parent: Run | undefined): Run {
    return this.start(this.#checkedName(name), this.#checkedName(group), parent);
  }

  #abandonOldest(): void {
    this.withdraw(this.#ends.oldest as Run);
    this.droppedOpenRuns++;
  }

  #sum(): Tally {
    this.#tally ??= new Tally(this.#limits);
    const tally = this.#tally;
    const { oldest, newest, firstFinished } = this.#ends;
    // A new object for each batch stays in V8's young generation, where a pointer to a new run needs no write barrier.
    this.#ends = { oldest, newest, firstFinished: undefined, lastFinished: undefined };
    this.#finishedCount = this.#onFinished === undefined ? 0 : BATCH;
    let run = firstFinished;
    while (run !== undefined) {
      const next: Run | undefined = run.newer;
      run.newer = undefined;
      this.#detailBytes -= tally.add(run);
      if (this.#onFinished !== undefined && this.#notPassedOn-- <= 0) this.#onFinished(run);
      run = next;
    }
    tally.tidy(oldest);
    return tally;
  }

  #search(chain: RunChain, given: string | undefined, call: string): Run | undefined {
    const name = given === undefined ? undefined : toName(given);
    const found =
      (name === undefined ? onlyInChain(chain) : namedInChain(chain, name)) ?? amongOpen(this.#ends.newest, name, call);
    if (!Array.isArray(found)) return found;
    this.#problems.problem(...found);
    return undefined;
  }

  #checkedName(given: unknown): string {
    const name = toName(given);
    if (typeof given !== 'string') {
      this.#problems.problem('bad-argument', `A timer's name and group must be strings; got ${typeof given}`);
    }
    return name;
  }
}
