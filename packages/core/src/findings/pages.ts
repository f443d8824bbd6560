import { type Call, type CallFacts, endOf } from './call.ts';

const MAX_REMEMBERED = 10_000;

interface LastPage extends Pick<CallFacts, 'identity' | 'position'> {
  end: number;
}

/** Tells which queries repeat once for each page of a result, as opposed to once for each row. */
export class Pages {
  /** By series. */
  readonly #lastPages = new Map<string, LastPage>();
  /** How many next pages have been fetched, of any series. */
  #turns = 0;
  /** For each shape that takes a list, that number at its latest run. */
  readonly #turnsAtList = new Map<string, number>();

  /**
   * Whether a query fetches the next page, or is the first of its shape to take a list since one was fetched. That is how
   * ORMs load the relations of a page's rows. Takes calls in the order of their starts.
   */
  isPaging(call: Call, facts: CallFacts): boolean {
    const isNextPage = this.#isNextPage(call, facts);
    if (isNextPage) this.#turns++;
    if (!facts.takesList) return isNextPage;
    const turnsBefore = this.#turnsAtList.get(call.name) ?? this.#turns;
    remember(this.#turnsAtList, call.name, this.#turns);
    return isNextPage || turnsBefore < this.#turns;
  }

  #isNextPage(call: Call, { series, identity, position }: CallFacts): boolean {
    if (series === undefined) return false;
    const last = this.#lastPages.get(series);
    remember(this.#lastPages, series, { identity, position, end: endOf(call) });
    if (last === undefined || last.identity === identity) return false;
    if (position === undefined || last.position === undefined) return true;
    // A keyset's page starts at the last row of the page before it. So it waits for that one, and never goes back.
    return position >= last.position && call.start >= last.end;
  }
}

function remember<T>(map: Map<string, T>, key: string, value: T): void {
  if (map.size >= MAX_REMEMBERED) map.clear();
  map.set(key, value);
}
