import { realTimers, toError } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import type { Transport } from '../queue/transport.ts';
import type { Dialect, Row, Script, Session, Statement } from './dialect.ts';
import { LogTable, type TableNames } from './log-table.ts';

/** A database, and the way to it. */
export interface Database {
  dialect: Dialect;
  /** Where it is, for errors. */
  place: string;
  password?: string;
  /** Whether its sessions have `queryNow`. */
  synchronous?: boolean;
  /** Whether a statement goes on, and is answered, after its session has been destroyed. */
  outlastsReset?: boolean;
  connect(): Session;
}

/** A batch on its way. */
interface Sending {
  readonly first: Entry | undefined;
  readonly start: number;
  readonly taken: Promise<number>;
}

/** After this long, a statement on the caller's client is taken to have died with its connection. */
const LONGEST_WAIT_MS = 300_000;

/** Pruning reads all rows that stay, so a larger table is pruned only each time it has grown by a hundredth. */
const ALWAYS_PRUNED_ROWS = 10_000;

async function run<T>(script: Script<T>, session: Session): Promise<T> {
  let step = script.next();
  while (!step.done) {
    step = await session.query(step.value).then(
      (rows) => script.next(rows),
      (thrown) => script.throw(thrown),
    );
  }
  return step.value;
}

function runNow<T>(script: Script<T>, session: Session): T {
  let step = script.next();
  while (!step.done) {
    let rows: Row[];
    try {
      rows = (session.queryNow as (statement: Statement) => Row[])(step.value);
    } catch (thrown) {
      step = script.throw(thrown);
      continue;
    }
    step = script.next(rows);
  }
  return step.value;
}

/** Inserts entries into a log table, whatever the dialect. */
export class DatabaseTransport implements Transport {
  readonly name: string;
  readonly password: string | undefined;
  readonly sendNow: Transport['sendNow'];
  readonly #database: Database;
  readonly #names: TableNames;
  readonly #maxRows: number | undefined;
  #link: { session: Session; opening?: Promise<LogTable>; table?: LogTable } | undefined;
  #sending: Sending | undefined;
  /** It timed out but runs on. Sending it again would double its rows, and take one more of the app's connections. */
  #overdue: Sending | undefined;
  #sincePruned = Infinity;
  /** Only an INSERT can be refused: the same code from CREATE TABLE says nothing about the entries. */
  #insertFailure: unknown;

  constructor(database: Database, names: TableNames, maxRows: number | undefined) {
    this.name = `${database.dialect.title} (${database.place})`;
    this.password = database.password;
    this.sendNow = database.synchronous ? (entries) => this.#sendNow(entries) : undefined;
    this.#database = database;
    this.#names = names;
    this.#maxRows = maxRows;
  }

  async ready(): Promise<{ session: Session; table: LogTable }> {
    const link = this.#connect();
    const { session } = link;
    link.opening ??= session.opened.then(() => run(LogTable.open(this.#database.dialect, this.#names), session));
    link.table = await link.opening;
    return { session, table: link.table };
  }

  async send(entries: readonly Entry[]): Promise<number> {
    const [first] = entries;
    const start = realTimers.now();
    let sending = this.#overdue;
    this.#overdue = undefined;
    if (sending === undefined || sending.first !== first || start - sending.start > LONGEST_WAIT_MS) {
      const taken = this.ready().then(({ session, table }) => run(this.#insert(table, entries), session));
      sending = { first, start, taken };
      taken.catch(() => {
        if (this.#overdue?.taken === taken) this.#overdue = undefined;
      });
    }
    this.#sending = sending;
    try {
      return await sending.taken;
    } finally {
      if (this.#sending === sending) this.#sending = undefined;
    }
  }

  async afterSend(): Promise<void> {
    const link = this.#link;
    if (link?.table !== undefined) await run(this.#prune(link.table), link.session);
  }

  isRefusal(error: unknown): boolean {
    return error === this.#insertFailure && this.#database.dialect.isRefusal(error as Row);
  }

  reset(): void {
    if (this.#database.outlastsReset) this.#overdue ??= this.#sending;
    const link = this.#link;
    this.#link = undefined;
    link?.session.destroy();
  }

  async close(): Promise<void> {
    if (this.#link?.session.alive) await this.#link.session.end();
    this.reset();
  }

  #connect(): { session: Session; opening?: Promise<LogTable>; table?: LogTable } {
    if (this.#link?.session.alive === false) this.reset();
    this.#link ??= { session: this.#database.connect() };
    return this.#link;
  }

  #sendNow(entries: readonly Entry[]): number {
    const link = this.#connect();
    link.table ??= runNow(LogTable.open(this.#database.dialect, this.#names), link.session);
    const count = runNow(this.#insert(link.table, entries), link.session);
    try {
      runNow(this.#prune(link.table), link.session);
    } catch {
      // The rows are in, and the next process will prune.
    }
    return count;
  }

  *#insert(table: LogTable, entries: readonly Entry[]): Script<number> {
    try {
      const count = yield* table.insert(entries);
      this.#sincePruned += count;
      return count;
    } catch (thrown) {
      this.#insertFailure = thrown;
      throw thrown;
    }
  }

  *#prune(table: LogTable): Script<void> {
    const maxRows = this.#maxRows;
    if (maxRows === undefined || (maxRows > ALWAYS_PRUNED_ROWS && this.#sincePruned < maxRows / 100)) return;
    this.#sincePruned = 0;
    try {
      yield* table.prune(maxRows);
    } catch (thrown) {
      throw new Error(`old rows could not be deleted: ${toError(thrown).message}`);
    }
  }
}
