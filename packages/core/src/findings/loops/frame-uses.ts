import type { Frame } from '@splitwatch/runtime';
import { lineKey } from '../call.ts';
import type { Site } from './tally.ts';

/** A loop beyond this many nearest frames is as likely a framework's. */
const NEAR_FRAMES = 4;
const MAX_USES = 50_000;

/** Which calls went through each frame. That tells a `query()` helper from the code that wants the rows. */
export class FrameUses {
  /** By frame and then by the call's name: whether there were several. */
  readonly #uses = new Map<string, Map<string, boolean>>();
  #size = 0;

  add(frames: Frame[], name: string): void {
    for (const key of new Set(frames.map(lineKey))) {
      const names = this.#uses.get(key) ?? new Map<string, boolean>();
      if (!names.has(name) && ++this.#size > MAX_USES) return;
      this.#uses.set(key, names.set(name, names.has(name)));
    }
  }

  /**
   * The site's frames, up to the one that a finding should point at. Where a library runs the loop, as GraphQL does for
   * a field resolver, that is the nearest frame that the fewest other calls share.
   */
  framesToBlame({ frames, cause }: Site, inParallel: boolean): Frame[] {
    const uses = frames.map((frame) => [...(this.#uses.get(lineKey(frame))?.values() ?? [])]);
    // A loop that made some call only once may have had one round, as a server's loop over a batch of requests has.
    const mayBeOuter = frames.length > (inParallel ? 1 : NEAR_FRAMES);
    const isDoubtful = cause === 'loop' && mayBeOuter && uses.at(-1)?.includes(false);
    if (cause !== undefined && !isDoubtful) return frames;
    const counts = uses.map(({ length }) => length);
    return frames.slice(0, counts.indexOf(Math.min(...counts)) + 1);
  }
}
