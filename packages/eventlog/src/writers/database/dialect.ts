export type Row = Record<string, unknown>;

export interface Statement {
  sql: string;
  values?: unknown[];
}

/** Work that takes several statements. It is a generator so that SQLite can also run it synchronously, at exit. */
export type Script<T> = Generator<Statement, T, Row[]>;

export type Role = 'message' | 'rank' | 'time' | 'source' | 'category' | 'attributes';

/** A column as the database describes it. */
export interface Column {
  name: string;
  type: string;
  primary?: boolean;
  maxCharacters?: number;
  maxBytes?: number;
  /** The characters that it can hold. */
  repertoire: 'unicode' | 'bmp' | 'latin1' | 'ascii';
}

/** The quoted names that pruning needs. */
export interface Pruning {
  table: string;
  time: string;
  /** Tells the order of rows with the same time, where the table has such a column. */
  id: string | undefined;
  idIsKey: boolean;
  maxRows: number;
}

export interface StatementLimit {
  bytes: number;
  errno: number;
}

/** What differs between databases. */
export interface Dialect {
  readonly title: string;
  readonly types: Record<Role | 'id', string>;
  quote(identifier: string): string;
  /** What follows the column list of an INSERT. Each row has a value for each column. */
  rows(columns: Column[], rows: string[][]): Statement;
  time(unixMs: number, column: Column): string;
  /** Empty when there is no such table. */
  describe(table: string, schema: string | undefined): Script<Column[]>;
  /** `columns` is the list of definitions, and `time` the quoted column to index. */
  create(table: string, schema: string | undefined, columns: string, time: string): Script<void>;
  prune(pruning: Pruning): Script<void>;
  /** For a server that hangs up on a longer statement: its limit, and the error number that stands for that. */
  statementLimit?(): Script<StatementLimit>;
  /** How many of the waiting rows go into one statement. */
  rowsAtOnce?(waiting: number): number;
  /** True when the error is about a row's values. */
  isRefusal(error: Row): boolean;
}

/** One connection. After `destroy` or a failure it is not used again. */
export interface Session {
  readonly opened: Promise<unknown>;
  readonly alive: boolean;
  query(statement: Statement): Promise<Row[]>;
  queryNow?(statement: Statement): Row[];
  destroy(): void;
  end(): Promise<unknown>;
}

export function doubleQuote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

export function qualify(quote: Dialect['quote'], table: string, schema: string | undefined): string {
  return schema === undefined ? quote(table) : `${quote(schema)}.${quote(table)}`;
}

/** A VALUES list in which each row has these placeholders. */
export function valuesList(placeholders: string[], rows: string[][]): Statement {
  return {
    sql: `VALUES ${Array(rows.length)
      .fill(`(${placeholders.join(',')})`)
      .join(',')}`,
    values: rows.flat(),
  };
}

/** `2026-03-17 03:58:42.120`, in UTC. */
export function sqlTime(unixMs: number): string {
  return new Date(unixMs).toISOString().replace('T', ' ').slice(0, -1);
}

/** A session on the caller's own client, which is theirs to open and close. */
export function borrowedSession(query: Session['query']): Session {
  return { opened: Promise.resolve(), alive: true, query, destroy: () => {}, end: async () => {} };
}
