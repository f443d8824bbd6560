import type { Effect } from '../call.ts';
import { PURE_BEFORE_BRACKET } from './pure-functions.ts';
import type { Token } from './tokens.ts';

const READS = /^(?:select|with|values|table)$/;
const SESSION = /^(?:set|use|reset|discard|attach|detach)$/;
const CONTROL =
  /^(?:begin|start|commit|end|rollback|abort|savepoint|release|xa|pragma|show|describe|desc|explain|lock|unlock|listen|unlisten|notify|prepare|deallocate|declare|fetch|move|close)$/;
const WRITES = /^(?:insert|update|delete|merge)$/;
const CONTROL_FUNCTION = /^(?:pg_(?:try_)?advisory_\w+|pg_notify|get_lock|release_lock)$/;
/** The clock and sequences without brackets, row locks, `SELECT … INTO`, and the server's own live tables. */
const CHANGING =
  /^(?:(?:current|utc)_(?:date|time|timestamp)|localtime(?:stamp)?|tablesample|into|nextval|pg_stat\w+|pg_locks|processlist|performance_schema|sqlite_sequence)$/;
const CLOCK_LITERAL = /^'(?:now|today|tomorrow|yesterday)'$/i;
const AFTER_FOR = /^(?:update|share|no|key)$/;
const CLOCK_FUNCTION = /^(?:date|time|datetime|julianday|unixepoch)$/;

/** Where there is doubt, the answer is not `read`. */
export function effectOf(tokens: Token[]): Effect {
  const first = tokens.find(({ key }) => key !== '(')?.key ?? '';
  if (SESSION.test(first)) return 'session';
  if (first === '' || CONTROL.test(first)) return 'control';
  if (!READS.test(first)) return 'write';

  let effect: Effect = 'read';
  for (const [index, { type, key, text }] of tokens.entries()) {
    const before = tokens[index - 1]?.key;
    const after = tokens[index + 1]?.key ?? '';
    if (key === ';' && index + 1 < tokens.length) return 'write';
    if (type === 'literal' ? CLOCK_LITERAL.test(text) : key === '@' && isVariable(tokens, index)) effect = 'volatile';
    if (type !== 'word' && type !== 'name') continue;
    if (after === '(') {
      if (key === 'set_config') return 'session';
      if (CONTROL_FUNCTION.test(key)) return 'control';
      // `AS t(a, b)` and `WITH t(a, b) AS` name columns, and `::numeric(4, 2)` is a type.
      const isCall = before !== 'as' && before !== 'with' && before !== 'recursive' && before !== ':';
      const readsClock = CLOCK_FUNCTION.test(key) && tokens[index + 2]?.key === ')';
      if (isCall && (readsClock || !PURE_BEFORE_BRACKET.has(key))) effect = 'volatile';
    } else if (before !== '.' && WRITES.test(key) && before !== 'for' && before !== 'key') {
      return 'write';
    } else if (CHANGING.test(type === 'name' ? text.slice(1, -1) : key) || locksRows(key, after)) {
      effect = 'volatile';
    }
  }
  return effect;
}

/** `FOR UPDATE`, `LOCK IN SHARE MODE`, and a sequence's `NEXT VALUE FOR`, which locks it. */
function locksRows(key: string, after: string): boolean {
  return key === 'for'
    ? AFTER_FOR.test(after)
    : (key === 'lock' && after === 'in') || (key === 'next' && after === 'value');
}

/** MySQL's `@name`, as against PostgreSQL's operators `@>`, `<@` and `@@`. */
function isVariable(tokens: Token[], index: number): boolean {
  const name = tokens[index + 1];
  return name !== undefined && name.type !== 'symbol' && !name.spaced && tokens[index - 1]?.key !== '<';
}
