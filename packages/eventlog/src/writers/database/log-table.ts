import type { Entry } from '../../log/entry.ts';
import { fitJson, fitText } from './column-text.ts';
import { type Column, type Dialect, qualify, type Role, type Script, type StatementLimit } from './dialect.ts';

/** The names that the user chose. */
export interface TableNames {
  table: string;
  schema: string | undefined;
  columns: Partial<Record<Role, string>> & { time: string };
  /** The columns that an existing table may lack. */
  optional: Role[];
}

/** SQLite takes 32,766 parameters in a statement, and the others 65,535. */
const MAX_ROWS_AT_ONCE = 4096;
/** The most that a value's type and length add to it on the wire. */
const VALUE_HEADER_BYTES = 12;

/** A log table as it was found in the database. */
export class LogTable {
  readonly #dialect: Dialect;
  readonly #limit: StatementLimit | undefined;
  readonly #table: string;
  readonly #columns = new Map<Role, Column>();
  readonly #id: Column | undefined;

  /** Looks the table up, and creates it if it is missing. */
  static *open(dialect: Dialect, names: TableNames): Script<LogTable> {
    const { table, schema, columns } = names;
    const limit = dialect.statementLimit && (yield* dialect.statementLimit());
    let found = yield* dialect.describe(table, schema);
    if (found.length > 0) return new LogTable(dialect, names, found, limit);
    const idTaken = Object.values(columns).some((name) => name.toLowerCase() === 'id');
    const definitions = Object.entries(idTaken ? columns : { id: 'id', ...columns }).map(
      ([role, name]) => `${dialect.quote(name)} ${dialect.types[role as Role | 'id']}`,
    );
    let failure: unknown = new Error(`table "${table}" could not be created`);
    try {
      yield* dialect.create(table, schema, definitions.join(', '), dialect.quote(columns.time));
    } catch (thrown) {
      // Another process may have been quicker.
      failure = thrown;
    }
    found = yield* dialect.describe(table, schema);
    if (found.length === 0) throw failure;
    return new LogTable(dialect, names, found, limit);
  }

  private constructor(dialect: Dialect, names: TableNames, found: Column[], limit: StatementLimit | undefined) {
    const find = (wanted: string): Column | undefined =>
      found.find(({ name }) => name === wanted) ??
      found.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    for (const [role, name] of Object.entries(names.columns) as [Role, string][]) {
      const column = find(name);
      if (column !== undefined) {
        this.#columns.set(role, column);
      } else if (!names.optional.includes(role)) {
        const present = found.map((other) => other.name).join(', ');
        throw new Error(`table "${names.table}" has no column "${name}"; it has ${present}`);
      }
    }
    const id = find('id');
    this.#id = id && /int/i.test(id.type) && ![...this.#columns.values()].includes(id) ? id : undefined;
    this.#dialect = dialect;
    this.#limit = limit;
    this.#table = qualify(dialect.quote, names.table, names.schema);
  }

  /** Inserts the first entries with one statement, so that all of them arrive or none. Returns how many. */
  *insert(entries: readonly Entry[]): Script<number> {
    const dialect = this.#dialect;
    const most = Math.min(entries.length, MAX_ROWS_AT_ONCE);
    const count = dialect.rowsAtOnce?.(most) ?? most;
    const columns = [...this.#columns];
    const rows = entries
      .slice(0, count)
      .map((entry) => columns.map(([role, column]) => this.#value(entry, role, column)));
    this.#checkSize(rows);
    const { sql, values } = dialect.rows([...this.#columns.values()], rows);
    const names = columns.map(([, column]) => dialect.quote(column.name));
    yield { sql: `INSERT INTO ${this.#table} (${names.join(', ')}) ${sql}`, values };
    return count;
  }

  /** Deletes all but the newest rows. */
  prune(maxRows: number): Script<void> {
    const { quote } = this.#dialect;
    const time = quote((this.#columns.get('time') as Column).name);
    const id = this.#id && quote(this.#id.name);
    return this.#dialect.prune({ table: this.#table, time, id, idIsKey: this.#id?.primary === true, maxRows });
  }

  #checkSize(rows: string[][]): void {
    if (this.#limit === undefined) return;
    const { bytes, errno } = this.#limit;
    const size = rows.flat().reduce((sum, value) => sum + Buffer.byteLength(value) + VALUE_HEADER_BYTES, 0);
    if (size > bytes)
      throw Object.assign(new Error(`${size} bytes are past the server's limit of ${bytes}`), { errno });
  }

  #value(entry: Entry, role: Role, column: Column): string {
    if (role === 'rank') return String(entry.rank);
    if (role === 'time') return this.#dialect.time(entry.time, column);
    return role === 'attributes' ? fitJson(entry.attributes, column) : fitText(entry[role], column);
  }
}
