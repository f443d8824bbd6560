import { isValue } from './literals.ts';
import { bareName, type Token } from './tokens.ts';

/** How far into a bound's brackets to read, which keeps the work linear. */
const MAX_OPERAND_TOKENS = 100;

/** A column's comparison with values. */
export interface Comparison {
  column: string;
  operator: '<' | '>' | '=';
  /** True for `<=`, `>=` and `BETWEEN`. */
  inclusive: boolean;
  /** The indexes of the tokens that are its literals and placeholders. */
  values: number[];
}

/** The indexes of the values in the operand that starts at `start`: `?`, `(?, ?)`, `cast(? as uuid)` or a subquery. */
export function operandValues(tokens: Token[], start: number): number[] {
  // A function's name, or a type's as in `timestamp '…'`.
  const first = tokens[start]?.type === 'word' ? start + 1 : start;
  const values: number[] = [];
  for (let at = first, depth = 0; at < first + MAX_OPERAND_TOKENS; at++) {
    const key = tokens[at]?.key;
    if (isValue(tokens[at])) values.push(at);
    depth += key === '(' ? 1 : key === ')' ? -1 : 0;
    if (depth <= 0) break;
  }
  return values;
}

export function comparisonsOf(tokens: Token[]): Comparison[] {
  const found = tokens.flatMap(({ key: operator }, index): Comparison[] => {
    if (operator !== 'between' && operator !== '<' && operator !== '>' && operator !== '=') return [];
    const column = bareName(tokens[index - 1]?.text ?? '');
    if (operator === 'between') {
      const and = tokens.slice(index, index + MAX_OPERAND_TOKENS).findIndex(({ key }) => key === 'and');
      return [
        { column, operator: '>', inclusive: true, values: operandValues(tokens, index + 1) },
        { column, operator: '<', inclusive: true, values: operandValues(tokens, index + and + 1) },
      ];
    }
    // Not `<>`, `->`, `@>` or `!=`, nor the second half of `>=`.
    if (/^[-<>@#!]$/.test(column)) return [];
    const inclusive = tokens[index + 1]?.key === '=';
    return [{ column, operator, inclusive, values: operandValues(tokens, index + (inclusive ? 2 : 1)) }];
  });
  return found.filter(({ values }) => values.length > 0);
}
