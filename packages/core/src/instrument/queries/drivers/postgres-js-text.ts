import type { Query } from '../sql-call.ts';

/** The parts of a postgres.js query from which its text is made. */
export interface Template {
  strings: string[];
  args: unknown[];
  /** From version 4 on. */
  text?: string;
  parameters?: unknown[];
  /** The queries of a batch. */
  parts?: Template[];
}

/** What `sql(name)`, `sql.json(value)` and `sql(rows)` give. */
interface Helper {
  value?: unknown;
  build?(before: string, values: unknown[], types: unknown[], options: object): string;
}

/** For a query whose `sql` was not handed to us. Columns are then spelt as the app gave them. */
const DEFAULT_OPTIONS = { transform: { column: {} } };

const isTemplate = (value: unknown): value is Template => value instanceof Promise && 'strings' in value;

/** Version 3 makes a query's text only once it has a connection, which is too late to name a span. */
function textOf({ strings, args }: Template, values: unknown[], types: unknown[], options: object): string {
  const write = (before: string, value: unknown): string => {
    if (isTemplate(value)) return textOf(value, values, types, options);
    if (Array.isArray(value) && isTemplate(value[0])) return value.map((part) => ` ${write(before, part)}`).join('');
    // Helpers have a `then` that throws, lest they be awaited.
    const helper: Helper | undefined = Object(value).then && !(value instanceof Promise) ? Object(value) : undefined;
    if (helper?.build !== undefined) return helper.build(before, values, types, options);
    if (helper !== undefined && !('type' in helper)) return String(helper.value);
    values.push(helper === undefined ? value : helper.value);
    return `$${types.push(0)}`;
  };
  return strings.reduce((text, string, index) => text + write(text, args[index - 1]) + string);
}

/** The SQL that a query will send, and its parameters. */
export function readQuery(query: Template, options: object = DEFAULT_OPTIONS): Query {
  try {
    if (query.parts !== undefined) {
      const parts = query.parts.map((part) => readQuery(part));
      return { sql: parts.map(({ sql }) => sql).join('; '), values: parts.map(({ values }) => values) };
    }
    if ('text' in query) return { sql: query.text, values: query.parameters };
    if (query.strings.length === 1) return { sql: query.strings[0], values: query.args };
    const values: unknown[] = [];
    return { sql: textOf(query, values, [], options), values };
  } catch {
    // The driver is likely to reject it.
    return { sql: query.strings.join('?'), values: query.args };
  }
}
