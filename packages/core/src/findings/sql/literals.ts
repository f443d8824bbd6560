import type { Token } from './tokens.ts';

/** The keywords after which `-` is a sign. After any other word it subtracts from a column. */
const BEFORE_A_VALUE = new Set(
  `select distinct all where having on and or not between case when then else like ilike in is from for to by limit
  offset values value default interval return returning set escape div mod xor`.split(/\s+/),
);

export function isValue(token: Token | undefined): boolean {
  return token?.type === 'literal' || token?.type === 'parameter';
}

function startsOperand(before: Token | undefined): boolean {
  if (before === undefined) return true;
  return before.type === 'symbol' ? before.key !== ')' && before.key !== ']' : BEFORE_A_VALUE.has(before.key);
}

function isLiteralWord({ key }: Token, before: string | undefined, after: string | undefined): boolean {
  if (before === '.') return false;
  if (key === 'null') return before !== 'is' && before !== 'not';
  if (key === 'default') return (before === '(' || before === ',') && (after === ')' || after === ',');
  return key === 'true' || key === 'false';
}

/** Makes one literal of what is written as several tokens or as a word: `-1`, `'a' 'b'`, `true` and `NULL`. */
export function joinLiterals(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const [index, given] of tokens.entries()) {
    const before = joined.at(-1);
    const isWord = given.type === 'word' && isLiteralWord(given, before?.key, tokens[index + 1]?.key);
    const token: Token = isWord ? { ...given, type: 'literal', key: '' } : given;
    const signed = (before?.key === '-' || before?.key === '+') && startsOperand(joined.at(-2));
    const continued = before?.type === 'literal' && token.text[0] === "'" && tokens[index - 1]?.text.endsWith("'");
    if (before !== undefined && token.type === 'literal' && (signed || continued)) {
      joined[joined.length - 1] = { ...token, text: before.text + token.text, spaced: before.spaced };
    } else {
      joined.push(token);
    }
  }
  return joined;
}
