import { describeSql, type SqlDescription, type SqlDialect } from '../../findings/sql/describe-sql.ts';
import { saltedHash } from './fingerprint.ts';

/** What is worked out once for each text of SQL. */
export interface Statement {
  readonly description: SqlDescription;
  /** Equal for texts that differ only in comments and spacing. */
  readonly hash: string;
}

const MAX_STATEMENTS = 1000;
const MAX_STATEMENT_LENGTH = 32_768;
const MAX_TOTAL_LENGTH = 1_000_000;

/** The statements that were run lately. */
export class Statements {
  readonly #known = new Map<string, Statement & { dialect: SqlDialect | undefined }>();
  #length = 0;

  get(sql: string, dialect: SqlDialect | undefined): Statement {
    const known = this.#known.get(sql);
    if (known !== undefined && known.dialect === dialect) return known;
    const description = describeSql(sql, dialect);
    const statement = { description, hash: saltedHash(description.code), dialect };
    if (sql.length > MAX_STATEMENT_LENGTH) return statement;
    if (this.#known.size >= MAX_STATEMENTS || this.#length > MAX_TOTAL_LENGTH) {
      this.#known.clear();
      this.#length = 0;
    }
    this.#known.set(sql, statement);
    this.#length += sql.length;
    return statement;
  }
}
