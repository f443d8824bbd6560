import type { PendingAwait, SampledWait } from '@splitwatch/formatters/internal';
import { groupBy } from '@splitwatch/runtime';
import type { StackFrame } from '../stack-frame.ts';
import type { AppLine, AwaitStack } from './await-stack.ts';
import { CoveredTime } from './covered-time.ts';

interface Row {
  readonly frame: StackFrame;
  count: number;
  readonly total: CoveredTime;
  readonly self: CoveredTime;
}

/** One of the app's awaits, in one scope. */
export interface Await {
  readonly table: AwaitTable;
  readonly line: AppLine;
  readonly stack: AwaitStack;
  readonly row: Row;
  /** The callback during which it began. */
  readonly callback: number;
  /** The await in its function's caller. */
  parent: Await | undefined;
  children: number;
  /** When it began, or when its latest child ended. */
  since: number;
  pending: boolean;
  onEnd: (() => void)[] | undefined;
}

/** The period during which the hooks are installed. Each time they are removed, a new one is made for the next. */
export interface HookPeriod {
  endedAt: number | undefined;
}

const MAX_LINES = 2000;
const MAX_PENDING = 10_000;
/** A search among pending awaits gives up after so many. */
const MAX_SEARCH = 256;

/** A scope's awaits: which are pending and inside which, and the time spent at each line. */
export class AwaitTable {
  /** Awaits whose line was not looked up. */
  skipped = 0;
  readonly #rows: Row[] = [];
  readonly #rowsByKey = new Map<string, Row>();
  readonly #pending = new Set<Await>();
  readonly #byFunction = new Map<string, Set<Await>>();
  /** Awaits that may get a parent later, because their function's caller has yet to reach its own await. */
  readonly #unclaimed = new Set<Await>();
  /** A stack of awaits that have no children. Stale entries are dropped lazily. */
  #innermost: Await[] = [];
  #closed = false;
  #hookPeriod: HookPeriod | undefined;

  /** The newest pending await that has no deeper one. */
  innermost(): Await | undefined {
    const stack = this.#innermost;
    while (stack.length > 0 && !isInnermost(stack.at(-1) as Await)) stack.pop();
    return stack.at(-1);
  }

  begin(stack: AwaitStack, callback: number, time: number): Await | undefined {
    const line = stack.lines[0] as AppLine;
    const row = this.#closed ? undefined : this.#row(line);
    if (row === undefined) return undefined;
    if (this.#pending.size >= MAX_PENDING) this.end(this.#pending.values().next().value as Await, time);
    const entry: Await = {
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
    entry.parent = this.#findParent(entry);
    if (entry.parent !== undefined && entry.parent.children++ === 0) entry.parent.row.self.close(time);
    this.#claimChildren(entry);
    if (entry.children === 0) this.#becomeInnermost(entry, time);
    this.#pending.add(entry);
    this.#byFunction.set(line.functionKey, (this.#byFunction.get(line.functionKey) ?? new Set()).add(entry));
    if (stack.lines.length > 1 && (stack.running > 1 || entry.parent === undefined)) this.#unclaimed.add(entry);
    return entry;
  }

  end(entry: Await, time: number): void {
    if (!entry.pending) return;
    entry.pending = false;
    entry.row.total.close(time);
    // Children that outlive it are not what it waited for.
    if (entry.children > 0) entry.row.self.open(entry.since);
    entry.row.self.close(time);
    this.#pending.delete(entry);
    this.#unclaimed.delete(entry);
    this.#byFunction.get(entry.line.functionKey)?.delete(entry);
    if (entry.parent?.pending) entry.parent.since = time;
    this.#release(entry.parent, time);
    for (const listener of entry.onEnd ?? []) listener();
    entry.onEnd = undefined;
  }

  /** A pending await on the same line as a stack that was looked up late. The two may be one and the same await. */
  findDuplicate({ lines: [line], branch }: AwaitStack): Await | undefined {
    let searched = 0;
    for (const entry of this.#byFunction.get(line?.functionKey ?? '') ?? []) {
      const sameLine = entry.line.key === line?.key;
      if (sameLine && (entry.stack.isAtStart || entry.stack.branch === branch)) return entry;
      if (++searched >= MAX_SEARCH) break;
    }
    return undefined;
  }

  /** Ends the pending awaits, and accepts no more. */
  close(time: number): void {
    this.#closed = true;
    this.interrupt(time);
  }

  /** Ends the pending awaits. Once the hooks are removed, their real ends would go unseen. */
  interrupt(time: number): void {
    for (const { row, children } of this.#pending) {
      row.total.close(time);
      if (children === 0) row.self.close(time);
    }
    for (const entry of this.#pending) entry.pending = false;
    this.#pending.clear();
    this.#unclaimed.clear();
    this.#byFunction.clear();
  }

  /** Interrupts if the hooks were removed since the last call. The sampler keeps no list of scopes to tell. */
  checkHooks(hookPeriod: HookPeriod): void {
    const endedAt = this.#hookPeriod?.endedAt;
    this.#hookPeriod = hookPeriod;
    if (endedAt === undefined) return;
    this.skipped += this.#pending.size;
    this.interrupt(endedAt);
  }

  list(time: number): SampledWait[] {
    return this.#rows.map(({ frame, count, total, self }) => {
      const { kind: _, ...line } = frame.source;
      return { ...line, count, self: Math.min(self.until(time), total.until(time)), total: total.until(time) };
    });
  }

  /** The longest wait first. */
  listPending(time: number): PendingAwait[] {
    const byRow = groupBy([...this.#pending].filter(isInnermost), ({ row }) => row);
    return Array.from(byRow, ([{ frame }, entries]) => {
      const { function: name, file, line } = frame.source;
      const since = entries.reduce((oldest, entry) => Math.min(oldest, entry.since), time);
      return { location: { function: name, file, line, column: 0 }, count: entries.length, duration: time - since };
    }).sort((a, b) => b.duration - a.duration);
  }

  /** Awaits that are shown as one share a row, so that their overlap counts once. */
  #row({ key, frame }: AppLine): Row | undefined {
    let row = this.#rowsByKey.get(key) ?? this.#rows.find((known) => isSameLine(known.frame, frame));
    if (row === undefined && this.#rows.length < MAX_LINES) {
      row = { frame, count: 0, total: new CoveredTime(), self: new CoveredTime() };
      this.#rows.push(row);
    }
    if (row === undefined) this.skipped++;
    else this.#rowsByKey.set(key, row);
    return row;
  }

  /** The pending await of the nearest suspended caller. Among several, it prefers one without a child. */
  #findParent({ stack, callback }: Await): Await | undefined {
    for (let index = Math.max(1, stack.running); index < stack.lines.length; index++) {
      const { functionKey } = stack.lines[index] as AppLine;
      const freed = this.innermost();
      const fits = (entry: Await): boolean => stack.running === 0 || entry.callback !== callback;
      if (freed?.line.functionKey === functionKey && fits(freed)) return freed;
      let found: Await | undefined;
      let searched = 0;
      for (const entry of this.#byFunction.get(functionKey) ?? []) {
        if (fits(entry)) found = entry;
        if (found?.children === 0 || ++searched >= MAX_SEARCH) break;
      }
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** A function reaches its await only after those that it called have reached theirs. */
  #claimChildren(parent: Await): void {
    let searched = 0;
    for (const entry of this.#unclaimed) {
      if (++searched > MAX_SEARCH) break;
      if (isCalledBy(entry, parent) && !isAncestor(entry, parent)) {
        this.#unclaimed.delete(entry);
        this.#release(entry.parent, parent.since);
        entry.parent = parent;
        parent.children++;
      } else if (this.#unclaimed.size > MAX_SEARCH && entry.callback < parent.callback) {
        this.#unclaimed.delete(entry);
      }
    }
  }

  #release(parent: Await | undefined, time: number): void {
    if (parent?.pending && --parent.children === 0) this.#becomeInnermost(parent, time);
  }

  #becomeInnermost(entry: Await, time: number): void {
    entry.row.self.open(time);
    if (this.#innermost.length > 2 * this.#pending.size + 16) {
      this.#innermost = [...new Set(this.#innermost.filter(isInnermost))];
    }
    this.#innermost.push(entry);
  }
}

function isSameLine({ source: a }: StackFrame, { source: b }: StackFrame): boolean {
  return a.line === b.line && a.function === b.function && a.file === b.file;
}

function isInnermost(entry: Await): boolean {
  return entry.pending && entry.children === 0;
}

function isAncestor(entry: Await, of: Await): boolean {
  let above = of.parent;
  while (above?.pending && above !== entry) above = above.parent;
  return above === entry;
}

function isCalledBy({ stack, callback, parent: known }: Await, parent: Await): boolean {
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

/** The frames of an await and of its parents, outermost first. */
export function pathOf(entry: Await | undefined): StackFrame[] {
  const path: StackFrame[] = [];
  for (let at = entry; at !== undefined && path.length < 64; at = at.parent) path.push(at.line.frame);
  return path.reverse();
}
