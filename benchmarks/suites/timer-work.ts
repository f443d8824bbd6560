import { seededRandom } from '../random.ts';

/** A start or a stop. */
export interface Call {
  start: boolean;
  name: string;
  group: string;
}

const GROUPS = ['default', 'db', 'view', 'cache', 'io'];
const VERBS = ['load', 'check', 'render', 'save', 'parse'];
const NOUNS = ['user', 'cart', 'order', 'prices', 'session', 'invoice', 'stock', 'reviews'];
const MAX_DEPTH = 4;

/**
 * The timer calls of 200 requests. Each has 5 to 100 pairs, mostly few, in random order and nested up to four deep.
 * Of the 40 names, some are far commoner than others. No name is open twice, since the peers cannot do that.
 */
export function timerRequests(): Call[][] {
  const random = seededRandom(1);
  const timers = NOUNS.flatMap((noun) => VERBS.map((verb) => `${verb}-${noun}`)).map((text) => ({
    // A property key is interned, as a literal in a program is.
    name: Object.keys({ [text]: true })[0] as string,
    group: GROUPS[Math.floor(random() * GROUPS.length)] as string,
  }));
  return Array.from({ length: 200 }, () => {
    const calls: Call[] = [];
    const open: typeof timers = [];
    let left = Math.round(5 * 20 ** random());
    while (left > 0 || open.length > 0) {
      const timer = timers[Math.floor(timers.length * random() ** 2)] as (typeof timers)[number];
      if (left > 0 && (open.length === 0 || (open.length < MAX_DEPTH && random() < 0.35))) {
        if (open.includes(timer)) continue;
        left--;
        open.push(timer);
        calls.push({ start: true, name: timer.name, group: timer.group });
      } else {
        const { name, group } = open.pop() as typeof timer;
        calls.push({ start: false, name, group });
      }
    }
    return calls;
  });
}
