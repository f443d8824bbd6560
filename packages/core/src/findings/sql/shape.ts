import { isValue } from './literals.ts';
import type { Token } from './tokens.ts';

/** Deeper brackets are copied as they are, which keeps the work linear. */
const MAX_DEPTH = 32;

interface Shaped {
  shape: string;
  /** The most rows of VALUES, or items of `IN (…)` or `ARRAY[…]`, that became one. */
  longestList: number;
}

/**
 * A statement without what varies between its runs: each literal and placeholder becomes `?`, and a list of like items,
 * or of like rows, becomes one.
 */
export function shapeOf(tokens: Token[]): Shaped {
  const end = tokens.at(-1)?.key === ';' ? tokens.length - 1 : tokens.length;
  let longestList = 0;
  let at = 0;

  /** Reads up to and including `closer`. */
  function inside(closer: string | undefined, depth: number, isList: boolean): string {
    let text = '';
    let item = '';
    let items = 0;
    /** The first item, while all are the same. */
    let same: string | undefined;
    const endItem = (): void => {
      same = items++ === 0 || item.trim() === same ? item.trim() : undefined;
      text += item;
      item = '';
    };
    while (at < end) {
      const token = tokens[at++] as Token;
      const space = token.spaced ? ' ' : '';
      if (token.key === closer) {
        endItem();
        if (!same?.includes('?')) return text + space + closer;
        if (isList) longestList = Math.max(longestList, items);
        return same + closer;
      }
      if (token.key === ',') {
        endItem();
        text += `${space},`;
      } else if ((token.key === '(' || token.key === '[') && depth < MAX_DEPTH) {
        item += space + brackets(depth + 1);
      } else {
        item += space + (isValue(token) ? '?' : token.text);
      }
    }
    return text + item;
  }

  /** Reads the brackets that have just opened and, after VALUES, the rows that repeat them. */
  function brackets(depth: number): string {
    const before = tokens[at - 2]?.key;
    if (tokens[at - 1]?.key === '[') return `[${inside(']', depth, before === 'array')}`;
    let row = inside(')', depth, before === 'in');
    let text = `(${row}`;
    if (before !== 'values' && before !== 'value') return text;
    const seen = new Set([row]);
    for (let rows = 2; tokens[at]?.key === ',' && tokens[at + 1]?.key === '('; rows++) {
      at += 2;
      row = inside(')', depth, false);
      if (!seen.has(row)) text += `, (${row}`;
      seen.add(row);
      longestList = Math.max(longestList, rows);
    }
    return text;
  }

  return { shape: inside(undefined, 0, false).trim(), longestList };
}
