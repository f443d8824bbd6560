import type { Flow } from '@splitwatch/runtime';
import type { Track } from '../track/track.ts';

/** A Debug, as the sampler sees it. */
export interface SamplerClient {
  /** The interval that it wants now, if any. */
  readonly interval: number | undefined;
  /** Adds the tracks that the time of code in `flow` counts for. */
  addTracks(flow: Flow | undefined, tracks: Track[]): void;
}

const NONE: readonly Track[] = [];

/** The Debugs that have used the sampler. One that the app has let go of drops out, though it was never switched off. */
export class Clients {
  #clients: WeakRef<SamplerClient>[] = [];
  readonly #scratch: Track[] = [];
  readonly #known = new WeakSet<SamplerClient>();

  add(client: SamplerClient): void {
    if (this.#known.has(client)) return;
    this.#known.add(client);
    this.#clients.push(new WeakRef(client));
  }

  /** The shortest that any wants. */
  interval(): number | undefined {
    this.#clients = this.#clients.filter((client) => client.deref() !== undefined);
    const least = Math.min(...this.#clients.map((client) => client.deref()?.interval ?? Infinity));
    return least === Infinity ? undefined : least;
  }

  /** Gives `previous` itself where they are the same. */
  tracksOf(flow: Flow | undefined, previous: readonly Track[]): readonly Track[] {
    const tracks = this.#scratch;
    for (const client of this.#clients) client.deref()?.addTracks(flow, tracks);
    let same = tracks.length === previous.length;
    for (let index = 0; same && index < tracks.length; index++) same = tracks[index] === previous[index];
    const found = same ? previous : (tracks[0]?.group(tracks) ?? NONE);
    while (tracks.length > 0) tracks.pop();
    return found;
  }
}
