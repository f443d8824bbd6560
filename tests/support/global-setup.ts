import { buildSqlite } from '../../scripts/build-sqlite.ts';

export function setup(): void {
  try {
    buildSqlite();
  } catch (error) {
    console.error(`better-sqlite3 could not be built, so its tests cannot run. ${(error as Error).message}`);
  }
}
