import { servedPart } from '@splitwatch/formatters/internal';
import { formatCount, formatDuration } from '@splitwatch/runtime';
import { type Call, endOf, succeeded } from './call.ts';
import { withoutPage } from './page-urls.ts';
import { placeName, withPlaces } from './places.ts';
import { Repeats } from './repeats.ts';
import type { Suspect } from './suspects.ts';

/** A smaller gain is not worth a change. */
const MIN_SAVING_MS = 10;
/** After a longer pause, the program was doing something else in between. */
const MAX_GAP_MS = 20;
const MAX_GAP_SHARE = 0.25;
const MAX_CHAINS = 1000;
const MAX_CHAIN_LENGTH = 1000;

/** Whether `call` began just when `last` had ended, and need not have waited for it. */
function follows(last: Call, call: Call): boolean {
  const [before, now] = [String(last.attributes?.url), String(call.attributes?.url)];
  const isNextPage = before !== now && withoutPage(before) === withoutPage(now);
  const gap = call.start - endOf(last);
  return succeeded(last) && !isNextPage && gap <= Math.max(MAX_GAP_MS, last.duration * MAX_GAP_SHARE);
}

/** Finds outgoing calls that ran one after another, with no other beside them. */
export class SequentialCalls {
  readonly #found: Suspect[] = [];
  #chain: Call[] = [];
  #busyUntil = -Infinity;

  /** Takes calls in the order of their starts. */
  add(call: Call): void {
    const last = this.#chain.at(-1);
    const alone = call.start >= this.#busyUntil;
    this.#busyUntil = Math.max(this.#busyUntil, endOf(call));
    // Then the one before it did not run alone either.
    if (!alone) this.#chain.pop();
    if (!alone || last === undefined || !follows(last, call) || this.#chain.length >= MAX_CHAIN_LENGTH) {
      if (this.#found.length < MAX_CHAINS) this.#found.push(...toSuspects(this.#chain));
      this.#chain = [];
    }
    if (alone) this.#chain.push(call);
  }

  suspects(): Suspect[] {
    return [...this.#found, ...toSuspects(this.#chain)];
  }
}

function toSuspects(chain: Call[]): Suspect[] {
  const [first] = chain;
  if (first === undefined) return [];
  const repeats = new Repeats(first);
  for (const call of chain) repeats.add(call);
  const saving = repeats.time - Math.max(...chain.map((call) => servedPart(call).duration));
  if (saving < MIN_SAVING_MS) return [];
  const names = [...new Set(chain.map((call) => call.name))];
  const shown = `${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''}`;
  const places = new Set(chain.flatMap(({ location }) => (location ? placeName(location) : [])));
  const describe: Suspect['describe'] = (share) =>
    withPlaces(
      `${formatCount(repeats.count)} outgoing calls ran one after another`,
      places,
      `, taking ${formatDuration(repeats.time)}. ` +
        `If they are independent, running them together could save ${formatDuration(share)}: ${shown}`,
    );
  return [{ kind: 'sequential-calls', repeats, location: first.location, saving, describe }];
}
