import type { SampledWait } from '@splitwatch/formatters/internal';
import type { Place } from '../place.ts';
import type { AppLine, AwaitStack } from './await-stack.ts';
import { Coverage } from './coverage.ts';

interface Row {
  readonly place: Place;
  count: number;
  readonly total: Coverage;
  readonly self: Coverage;
}

/** One of the app's awaits, in one scope. */
export interface Wait {
  readonly table: Waits;
  readonly line: AppLine;
  readonly stack: AwaitStack;
  readonly row: Row;
  /** The callback during which it began. */
  readonly callback: number;
  /** The await that waits for its function. */
  parent: Wait | undefined;
  children: number;
  /** When it began, or its latest child ended. */
  since: number;
  pending: boolean;
  onEnd: (() => void)[] | undefined;
}

/** A stretch of time for which the hooks are in place. */
export interface Watch {
  endedAt: number | undefined;
}

const MAX_LINES = 2000;
const MAX_PENDING = 10_000;
/** A search among pending awaits gives up after so many. */
const MAX_SEARCH = 256;

/** A scope's awaits: which are pending and inside which, and the time spent at each line. */
export class Waits {
  /** Awaits whose line was not looked up. */
  skipped = 0;
  readonly #rows: Row[] = [];
  readonly #rowsByKey = new Map<string, Row>();
  readonly #pending = new Set<Wait>();
  readonly #byFunction = new Map<string, Set<Wait>>();
  /** Those whose caller has yet to reach its own await. */
  readonly #unclaimed = new Set<Wait>();
  /** Those without children, the newest last, among others that have ceased to be such. */
  #innermost: Wait[] = [];
  #closed = false;
  #watch: Watch | undefined;

  /** The newest pending await that has no deeper one. */
  innermost(): Wait | undefined {
    const waits = this.#innermost;
    while (waits.length > 0 && !isInnermost(waits.at(-1) as Wait)) waits.pop();
    return waits.at(-1);
  }

  begin(stack: AwaitStack, callback: number, time: number): Wait | undefined {
    const line = stack.lines[0] as AppLine;
    const row = this.#closed ? undefined : this.#row(line);
    if (row === undefined) return undefined;
    if (this.#pending.size >= MAX_PENDING) this.end(this.#pending.values().next().value as Wait, time);
    const wait: Wait = {
      table: this,
      line,
      stack,
      row,
      callback,
      parent: undefined,
      children: 0,
      since: time,
      pending: true,
      onEnd: undefined,
    };
    row.count++;
    row.total.open(time);
    this.#link(wait, this.#findParent(wait), time);
    this.#claimChildren(wait);
    if (wait.children === 0) this.#becomeInnermost(wait, time);
    this.#pending.add(wait);
    this.#byFunction.set(line.functionKey, (this.#byFunction.get(line.functionKey) ?? new Set()).add(wait));
    if (stack.lines.length > 1 && (stack.running > 1 || wait.parent === undefined)) this.#unclaimed.add(wait);
    return wait;
  }

  end(wait: Wait, time: number): void {
    if (!wait.pending) return;
    wait.pending = false;
    wait.row.total.close(time);
    // Children that outlive it are not what it waited for.
    if (wait.children > 0) wait.row.self.open(wait.since);
    wait.row.self.close(time);
    this.#pending.delete(wait);
    this.#unclaimed.delete(wait);
    this.#byFunction.get(wait.line.functionKey)?.delete(wait);
    if (wait.parent?.pending) wait.parent.since = time;
    this.#release(wait.parent, time);
    for (const listener of wait.onEnd ?? []) listener();
    wait.onEnd = undefined;
  }

  /** A pending await that this stack, read while it waits, may be that of. */
  twinOf({ lines: [line], branch }: AwaitStack): Wait | undefined {
    let searched = 0;
    for (const wait of this.#byFunction.get(line?.functionKey ?? '') ?? []) {
      const sameLine = wait.line.key === line?.key;
      if (sameLine && (wait.stack.isAtStart || wait.stack.branch === branch)) return wait;
      if (++searched >= MAX_SEARCH) break;
    }
    return undefined;
  }

  /** Ends those that are pending, and takes no more. */
  close(time: number): void {
    this.#closed = true;
    for (const { row, children } of this.#pending) {
      row.total.close(time);
      if (children === 0) row.self.close(time);
    }
    for (const wait of this.#pending) wait.pending = false;
    this.#pending.clear();
    this.#unclaimed.clear();
    this.#byFunction.clear();
  }

  /** Sampling is being switched off, so the ends of those that are pending will go unseen. */
  interrupt(time: number): void {
    const closed = this.#closed;
    this.close(time);
    this.#closed = closed;
  }

  /** Call it before any use. The sampler keeps no list of scopes, so each finds out by itself that the hooks were gone. */
  follow(watch: Watch): void {
    const endedAt = this.#watch?.endedAt;
    this.#watch = watch;
    if (endedAt === undefined) return;
    this.skipped += this.#pending.size;
    this.interrupt(endedAt);
  }

  list(time: number): SampledWait[] {
    return this.#rows.map(({ place: { frame }, count, total, self }) => ({
      function: frame.function,
      file: frame.file,
      line: frame.line,
      count,
      self: Math.min(self.until(time), total.until(time)),
      total: total.until(time),
    }));
  }

  /** Awaits that are shown as one share a row, so that their overlap counts once. */
  #row({ key, place }: AppLine): Row | undefined {
    let row = this.#rowsByKey.get(key) ?? this.#rows.find((known) => isSameLine(known.place, place));
    if (row === undefined && this.#rows.length < MAX_LINES) {
      row = { place, count: 0, total: new Coverage(), self: new Coverage() };
      this.#rows.push(row);
    }
    if (row === undefined) this.skipped++;
    else this.#rowsByKey.set(key, row);
    return row;
  }

  /** The pending await of the nearest suspended caller. Of several calls of that function, one that has no child. */
  #findParent({ stack, callback }: Wait): Wait | undefined {
    for (let index = Math.max(1, stack.running); index < stack.lines.length; index++) {
      const { functionKey } = stack.lines[index] as AppLine;
      const freed = this.innermost();
      const fits = (wait: Wait): boolean => stack.running === 0 || wait.callback !== callback;
      if (freed?.line.functionKey === functionKey && fits(freed)) return freed;
      let found: Wait | undefined;
      let searched = 0;
      for (const wait of this.#byFunction.get(functionKey) ?? []) {
        if (fits(wait)) found = wait;
        if (found?.children === 0 || ++searched >= MAX_SEARCH) break;
      }
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** A function reaches its await only after those that it called have reached theirs. */
  #claimChildren(parent: Wait): void {
    let searched = 0;
    for (const wait of this.#unclaimed) {
      if (++searched > MAX_SEARCH) break;
      if (isCalledBy(wait, parent) && !isAncestor(wait, parent)) {
        this.#unclaimed.delete(wait);
        this.#release(wait.parent, parent.since);
        wait.parent = parent;
        parent.children++;
      } else if (this.#unclaimed.size > MAX_SEARCH && wait.callback < parent.callback) {
        this.#unclaimed.delete(wait);
      }
    }
  }

  #link(wait: Wait, parent: Wait | undefined, time: number): void {
    wait.parent = parent;
    if (parent !== undefined && parent.children++ === 0) parent.row.self.close(time);
  }

  #release(parent: Wait | undefined, time: number): void {
    if (parent?.pending && --parent.children === 0) this.#becomeInnermost(parent, time);
  }

  #becomeInnermost(wait: Wait, time: number): void {
    wait.row.self.open(time);
    if (this.#innermost.length > 2 * this.#pending.size + 16) {
      this.#innermost = [...new Set(this.#innermost.filter(isInnermost))];
    }
    this.#innermost.push(wait);
  }
}

function isSameLine({ frame: a }: Place, { frame: b }: Place): boolean {
  return a.line === b.line && a.function === b.function && a.file === b.file;
}

function isInnermost(wait: Wait): boolean {
  return wait.pending && wait.children === 0;
}

function isAncestor(wait: Wait, of: Wait): boolean {
  let above = of.parent;
  while (above?.pending && above !== wait) above = above.parent;
  return above === wait;
}

function isCalledBy({ stack, callback, parent: known }: Wait, parent: Wait): boolean {
  const parentsCaller = parent.stack.lines[1];
  return stack.lines.some((line, index) => {
    if (index === 0 || line.functionKey !== parent.line.functionKey) return false;
    if (index >= stack.running) return known === undefined;
    // In a recursion, a sibling has the same function. Only the caller has the same frames above it.
    const above = stack.lines[index + 1];
    const sameAbove =
      above === undefined || parentsCaller === undefined || above.functionKey === parentsCaller.functionKey;
    return callback === parent.callback && sameAbove && !isSameStack(stack, parent.stack);
  });
}

function isSameStack(a: AwaitStack, b: AwaitStack): boolean {
  return a.lines.length === b.lines.length && a.lines.every((line, index) => line === b.lines[index]);
}

/** The lines of the awaits round a wait, outermost first, and its own. */
export function pathOf(wait: Wait | undefined): Place[] {
  const path: Place[] = [];
  for (let at = wait; at !== undefined && path.length < 64; at = at.parent) path.push(at.line.place);
  return path.reverse();
}
