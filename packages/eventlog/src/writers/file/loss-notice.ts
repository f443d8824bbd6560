import type { Entry } from '../../log/entry.ts';
import { RANKS } from '../../log/levels.ts';

/** `1 entry was lost`, `2 entries were lost`. */
export function lossText(count: number): string {
  return `${count} ${count === 1 ? 'entry was' : 'entries were'} lost`;
}

/** The entry that marks a gap in the log itself. */
export function lossNotice(count: number, cause: string): Entry {
  return {
    time: Date.now(),
    level: 'warning',
    rank: RANKS.warning,
    source: 'splitwatch',
    category: 'log',
    message: `${lossText(count)}: ${cause}`,
    attributes: { lost: count },
  };
}
