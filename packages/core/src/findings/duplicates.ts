import { servedPart } from '@splitwatch/formatters/internal';
import { coveredTime, formatCount, formatDuration, groupBy } from '@splitwatch/runtime';
import { type Call, endOf, framesOf, stackKey } from './call.ts';
import { placeName, withPlaces } from './places.ts';
import { Repeats } from './repeats.ts';
import type { Suspect } from './suspects.ts';

/** One line that asks again after such a pause is polling for a change. */
const POLLING_PAUSE_MS = 90;
const MAX_REMEMBERED = 10_000;
const MAX_PLACES = 100;

interface Duplicate {
  readonly repeats: Repeats;
  readonly places: Set<string>;
  last: Call;
}

/** Finds a read that ran again though nothing that the scope did can have changed its result. */
export class Duplicates {
  /** The reads since the latest change, by identity. */
  readonly #reads = new Map<string, Duplicate>();
  readonly #found: Duplicate[] = [];
  #changingUntil = -Infinity;

  /** Notes a call after which a read may give other rows. */
  change(call: Call): void {
    if (this.#reads.size > 0) this.#reads.clear();
    this.#changingUntil = Math.max(this.#changingUntil, endOf(call));
  }

  read(call: Call, identity: string): void {
    if (call.start < this.#changingUntil) return;
    let known = this.#reads.get(identity);
    if (known === undefined || isPolling(known.last, call)) {
      if (this.#reads.size >= MAX_REMEMBERED) this.#reads.clear();
      known = { repeats: new Repeats(call), places: new Set(), last: call };
      this.#reads.set(identity, known);
    }
    known.repeats.add(call);
    known.last = call;
    const { location } = call;
    if (location !== undefined && known.places.size < MAX_PLACES) known.places.add(placeName(location));
    if (known.repeats.count === 2 && this.#found.length < MAX_REMEMBERED) this.#found.push(known);
  }

  /** Reads that the same code repeats make one suspect, since one cache ends them all. It leaves out `explained` calls. */
  suspects(explained: (repeats: Repeats) => boolean): Suspect[] {
    const found = this.#found.filter(({ repeats }) => !explained(repeats));
    const byCode = groupBy(
      found,
      ({ repeats: { first }, last }) => stackKey([...framesOf(first), ...framesOf(last)]) || first.name,
    );
    return [...byCode.values()].map(toSuspect);
  }
}

function toSuspect(reads: Duplicate[]): Suspect {
  const repeats = Repeats.join(reads.map((read) => read.repeats));
  const places = reads.flatMap((read) => [...read.places]);
  const times = formatCount(repeats.count);
  const [what, results] =
    reads.length === 1
      ? [`The same query, with the same parameters, ran ${times} times`, 'its result']
      : [
          `${formatCount(reads.length)} queries each ran again with the same parameters, ${times} times in all`,
          'their results',
        ];
  const firstRuns = coveredTime(reads.map((read) => servedPart(read.repeats.first)));
  return {
    kind: 'duplicate-query',
    repeats,
    location: repeats.first.location,
    saving: Math.max(0, repeats.time - firstRuns),
    describe: (saving) =>
      withPlaces(what, places, `. Keeping ${results} could save ${formatDuration(saving)}: ${repeats.first.name}`),
  };
}

function isPolling(last: Call, call: Call): boolean {
  if (call.start - endOf(last) < POLLING_PAUSE_MS) return false;
  return stackKey(framesOf(last)).startsWith(stackKey(framesOf(call)));
}
