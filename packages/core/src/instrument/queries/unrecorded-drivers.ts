import { isInstalledAsEsModule, manifestOf, packageOf, undoAll, watchCommonJs } from '@splitwatch/runtime';
import type { Recorder } from '../../scope/recorder.ts';

interface Unrecorded {
  /** Matches its database's `system` in OpenTelemetry's spans. */
  system: RegExp;
  /** A driver for the same database that is recorded. */
  instead?: string;
  /** Given where only some versions are meant. */
  versions?: RegExp;
  /** A copy that is made of ES modules loads unseen. This CommonJS package, which it imports, is the only sign of it. */
  esModuleNeeds?: string;
}

/** Well-known drivers that we do not record, by their package. Those that speak HTTP show as outgoing calls. */
const UNRECORDED = new Map<string, Unrecorded>([
  ['mysql', { system: /^mysql$/, instead: 'mysql2' }],
  ['mariadb', { system: /^mysql$/, instead: 'mysql2', esModuleNeeds: 'denque' }],
  ['sqlite3', { system: /^sqlite$/, instead: 'better-sqlite3' }],
  // The engine of @libsql/client.
  ['libsql', { system: /^sqlite$/ }],
  // The engine of mssql.
  ['tedious', { system: /^mssql$|sql_server/ }],
  ['oracledb', { system: /^oracle/ }],
  ['cassandra-driver', { system: /^cassandra$/ }],
  ['neo4j-driver', { system: /^neo4j$/ }],
  ['couchbase', { system: /^couchbase$/ }],
  ['memcached', { system: /^memcached$/ }],
  ['iovalkey', { system: /^redis$/, instead: 'ioredis' }],
  ['redis', { system: /^redis$/, instead: 'redis 4.1.0 or later', versions: /^[0-3]\.|^4\.0\./ }],
]);

/**
 * Has each profile say that a driver's queries are missing, until spans of its `system` arrive from OpenTelemetry. Gives
 * a function that undoes this.
 */
export function noteMissingQueries(
  recorder: Recorder,
  fact: string,
  { system, instead }: { system?: RegExp | undefined; instead?: string | undefined },
): () => void {
  const advice = `${instead ? `use ${instead}, ` : ''}pass OpenTelemetry's spans to splitwatch/otel, or wrap them in debug.measure()`;
  const arrivesOtherwise = (): boolean => [...recorder.importedSystems].some((each) => system?.test(each));
  return recorder.lastingProblem('unsupported-driver', `${fact}. To see them, ${advice}`, arrivesOtherwise);
}

/** Notes each such driver that is loaded, now or later. Gives a function that stops this. */
export function watchUnrecordedDrivers(recorder: Recorder): () => void {
  const seen = new Set<string>();
  const undos: (() => void)[] = [];
  const note = (what: string, driver: Unrecorded): void =>
    void undos.push(noteMissingQueries(recorder, `${what}, but splitwatch does not record its queries`, driver));
  const stop = watchCommonJs(({ filename }) => {
    const name = packageOf(String(filename));
    if (name === undefined || seen.has(name)) return;
    seen.add(name);
    for (const [wanted, driver] of UNRECORDED) {
      if (name === driver.esModuleNeeds && isInstalledAsEsModule(wanted)) note(`${wanted} is installed`, driver);
      if (name !== wanted || (driver.esModuleNeeds && isInstalledAsEsModule(wanted))) continue;
      const version = String(manifestOf(filename).version);
      if (driver.versions === undefined) note(`${name} is loaded`, driver);
      else if (driver.versions.test(version)) note(`${name} ${version} is loaded`, driver);
    }
  });
  undos.push(stop);
  return undoAll(undos);
}
