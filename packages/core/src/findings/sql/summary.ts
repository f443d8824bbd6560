import { bareName, type Token } from './tokens.ts';

/** A token, or all that stands in a pair of brackets. */
type Part = Token | Part[];

/** Deeper brackets are not looked into. */
const MAX_DEPTH = 32;
const VERB = /^(?:select|insert|replace|update|delete|merge|values|table)$/;
/** These are followed by a table only as the first word, unlike the `UPDATE` of `FOR UPDATE`. */
const VERB_WITH_TABLE = /^(?:update|truncate|copy)$/;
const BEFORE_TABLE = /^(?:from|join|into|table)$/;
/** What may stand between such a word and its table. */
const MODIFIER = /^(?:only|lateral|table|if|not|exists|low_priority|ignore|or|replace|rollback|abort|fail)$/;

const keyOf = (part: Part | undefined): string => (part === undefined || Array.isArray(part) ? '' : part.key);

function nameOf(part: Part | undefined): string | undefined {
  return !Array.isArray(part) && (part?.type === 'word' || part?.type === 'name') ? part.text : undefined;
}

function nest(tokens: Token[]): Part[] {
  const whole: Part[] = [];
  const open = [whole];
  for (const token of tokens) {
    if (token.key === '(') {
      const inner: Part[] = [];
      if (open.length < MAX_DEPTH) open.at(-1)?.push(inner);
      open.push(inner);
    } else if (token.key !== ')') open.at(-1)?.push(token);
    else if (open.length > 1) open.pop();
  }
  return whole;
}

/** The statement without its `WITH` clause, whose queries go into `named`. */
function afterWith(parts: Part[], named: Map<string, Part[]>): Part[] {
  if (keyOf(parts[0]) !== 'with') return parts;
  let name = '';
  for (const [index, part] of parts.entries()) {
    const before = keyOf(parts[index - 1]);
    if (VERB.test(keyOf(part))) return parts.slice(index);
    if (/^(?:with|recursive|,)$/.test(before)) name = bareName(nameOf(part) ?? '');
    if (Array.isArray(part) && /^(?:as|materialized)$/.test(before)) named.set(name, part);
  }
  return parts;
}

/** The table that starts at `parts[0]`: its own name, or that behind a subquery or a query of the `WITH` clause. */
function tableAt(parts: Part[], mayBeFunction: boolean, named: Map<string, Part[]>): string | undefined {
  let at = parts.findIndex((part) => !MODIFIER.test(keyOf(part)));
  const first = parts[at];
  if (Array.isArray(first)) return isQuery(first) ? mainTable(first, named) : tableAt(first, true, named);
  let name = nameOf(first);
  if (name === undefined) return undefined;
  for (; keyOf(parts[at + 1]) === '.' && nameOf(parts[at + 2]) !== undefined; at += 2)
    name += `.${nameOf(parts[at + 2])}`;
  if (mayBeFunction && Array.isArray(parts[at + 1])) return undefined;
  const query = named.get(bareName(name));
  return query === undefined ? name : mainTable(query, named);
}

function isQuery([first]: Part[]): boolean {
  return keyOf(first) === 'with' || VERB.test(keyOf(first));
}

/** The first table of the statement itself, or else of a subquery. It empties `statement`, so that none is read twice. */
function mainTable(statement: Part[], named: Map<string, Part[]>): string | undefined {
  const parts = afterWith(statement.splice(0), named);
  for (const [index, part] of parts.entries()) {
    const key = keyOf(part);
    const before = keyOf(parts[index - 1]);
    const isComparison = before === 'distinct' && /^(?:is|not)$/.test(keyOf(parts[index - 2]));
    const isSelectInto = key === 'into' && keyOf(parts[0]) === 'select';
    const leadsToTable = BEFORE_TABLE.test(key) || (index === 0 && VERB_WITH_TABLE.test(key));
    if (!leadsToTable || isComparison || isSelectInto || before === '.') continue;
    const table = tableAt(parts.slice(index + 1, index + 12), key === 'from' || key === 'join', named);
    if (table !== undefined) return table;
  }
  return subqueryTable(parts, named);
}

/** Other brackets have a `FROM` of another meaning, as in `extract(year from day)`. */
function subqueryTable(parts: Part[], named: Map<string, Part[]>): string | undefined {
  for (const part of parts) {
    if (!Array.isArray(part)) continue;
    const table = isQuery(part) ? mainTable(part, named) : subqueryTable(part, named);
    if (table !== undefined) return table;
  }
  return undefined;
}

export function summaryOf(tokens: Token[]): string {
  const parts = nest(tokens);
  const verb = keyOf(afterWith(parts, new Map())[0]) || tokens.find(({ type }) => type === 'word')?.key;
  return [verb?.toUpperCase(), mainTable(parts, new Map())].join(' ').trim();
}
