import type { Run } from '../../timers/run.ts';

/** A call that has a span. `source` is the instrumentation that reported it, or undefined for our own. */
interface Seen {
  readonly run: Run;
  readonly source: string | undefined;
}

/** So many calls may pile up before those that ended long ago are let go. */
const ALLOWANCE = 2000;

const operationOf = (name: string): string => (name.split(' ', 1)[0] as string).toUpperCase();

/** The recent calls of one scope, which tell whether another report is of a call that has a span already. */
export class SeenCalls {
  #byName = new Map<string, Seen[]>();
  #byOperation = new Map<string, Seen[]>();
  #untilTidy = ALLOWANCE;

  add(run: Run, source: string | undefined): void {
    const seen = { run, source };
    this.#file(seen);
    if (--this.#untilTidy > 0) return;
    const all = [...this.#byName.values()].flat();
    const ended = all.filter((each) => !each.run.open).sort((a, b) => a.run.end - b.run.end);
    const kept = [...ended.slice(-ALLOWANCE / 2), ...all.filter((each) => each.run.open)];
    this.#byName = new Map();
    this.#byOperation = new Map();
    for (const each of kept) this.#file(each);
    this.#untilTidy = ALLOWANCE + kept.length;
  }

  /** Whether someone other than `source` has a span of this name that was open at `since`, or later. */
  has(name: string, source: string, since: number): boolean {
    return this.#byName.get(name)?.findLast((seen) => overlaps(seen, source, since)) !== undefined;
  }

  /** The same, for calls whose text differs between reporters: the first word, the system and the port must agree. */
  hasLike(name: string, source: string, since: number, system: unknown, port: unknown): boolean {
    const agrees = (seen: Seen): boolean => {
      const known = seen.run.detail?.attributes;
      return (
        overlaps(seen, source, since) && known?.system === system && (known?.port ?? port) === (port ?? known?.port)
      );
    };
    return this.#byOperation.get(operationOf(name))?.findLast(agrees) !== undefined;
  }

  #file(seen: Seen): void {
    append(this.#byName, seen.run.name, seen);
    append(this.#byOperation, operationOf(seen.run.name), seen);
  }
}

function overlaps(seen: Seen, source: string, since: number): boolean {
  return seen.source !== source && (seen.run.open || seen.run.end >= since);
}

function append(lists: Map<string, Seen[]>, key: string, seen: Seen): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [seen]);
  else list.push(seen);
}
