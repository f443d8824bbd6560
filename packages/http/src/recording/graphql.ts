import { type Incoming, pathOf, queryOf } from '../exchange/exchange.ts';

/** The most of a body or document that is read for the name of its operation. */
export const MAX_GRAPHQL_BYTES = 256 * 1024;
const MAX_BATCH_NAMES = 3;
const NAME = /^[_A-Za-z]\w{0,99}$/;
/** Comments and strings, which are passed over, then names and brackets. An unclosed string runs to the end. */
const TOKEN = /#[^\r\n]*|"""[\s\S]*?(?:(?<!\\)"""|$)|"(?:\\.|[^"\\\r\n])*"?|([@$]?\w+|[{}()])/g;
const KEYWORDS = ['query', 'mutation', 'subscription', 'fragment'];

interface Operation {
  type: string;
  name?: string;
  firstField?: string;
}

/** Whether to keep the text of a body as the app reads it. Many GraphQL servers parse it where we cannot see. */
export function isGraphqlPost({ method, url }: Incoming): boolean {
  return method === 'POST' && /graphql|\/gql$/i.test(pathOf(url));
}

/** As far as can be told before the body has been read. */
export function mayBeGraphql({ method, url }: Incoming): boolean {
  return method === 'POST' || (method === 'GET' && hasQueryInUrl(url));
}

function hasQueryInUrl(url: string): boolean {
  return url.includes('query=') || url.includes('operationName=');
}

/** Such as `query Cart`, if the request is GraphQL. `body` is as parsed, or the text. */
export function operationOf({ method, url }: Incoming, body: unknown): string | undefined {
  if (method === 'GET') {
    return hasQueryInUrl(url) ? describe(Object.fromEntries(new URLSearchParams(queryOf(url)))) : undefined;
  }
  const parsed = typeof body === 'string' ? parseText(body) : body;
  if (!Array.isArray(parsed)) return describe(parsed);
  const names = parsed.slice(0, MAX_BATCH_NAMES).map(describe);
  if (names.length === 0 || names.includes(undefined)) return undefined;
  return names.join(', ') + (parsed.length > names.length ? ` and ${parsed.length - names.length} more` : '');
}

function parseText(text: string): unknown {
  if (text.length > MAX_GRAPHQL_BYTES) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    // The type application/graphql holds the bare document.
    return { query: text };
  }
}

function describe(parameters: unknown): string | undefined {
  const { query, operationName, extensions, documentId } = (parameters ?? {}) as Record<string, unknown>;
  const wanted = typeof operationName === 'string' && NAME.test(operationName) ? operationName : undefined;
  // A persisted query sends a hash in place of its document.
  if (typeof query !== 'string') return (extensions ?? documentId) === undefined ? undefined : wanted;
  const operations = operationsIn(query.slice(0, MAX_GRAPHQL_BYTES));
  const chosen = wanted === undefined ? operations[0] : operations.find(({ name }) => name === wanted);
  if (chosen?.firstField === undefined) return undefined;
  return `${chosen.type} ${chosen.name ?? `{ ${chosen.firstField} }`}`;
}

/** None for text that is not GraphQL, such as what a user typed into a search box. */
function operationsIn(document: string): Operation[] {
  // JSON and search languages have braces too.
  if (!/^[\s,]*(?:#|\{\s*[\w#.]|(?:query|mutation|subscription|fragment)\b)/.test(document)) return [];
  const definitions: Operation[] = [];
  let current: Operation | undefined;
  let [braces, parentheses] = [0, 0];
  for (const [, token] of document.matchAll(TOKEN)) {
    if (token === '(' || token === ')') parentheses += token === '(' ? 1 : -1;
    if (token === undefined || parentheses > 0) continue;
    if (current === undefined) {
      if (token !== '{' && !KEYWORDS.includes(token)) break;
      current = { type: token === '{' ? 'query' : token };
      definitions.push(current);
    } else if (NAME.test(token)) {
      current[braces === 0 ? 'name' : 'firstField'] ??= token;
    }
    if (token === '{') braces++;
    if (token === '}' && --braces === 0) current = undefined;
  }
  return definitions.filter(({ type }) => type !== 'fragment');
}
