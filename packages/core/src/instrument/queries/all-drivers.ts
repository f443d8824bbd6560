import { type LoadedModule, undoAll, watchPackage } from '@splitwatch/runtime';
import { guessAppFromServers } from '../guess-app.ts';
import { isSupported, rangeOf } from '../versions.ts';
import type { Driver } from './drivers/driver.ts';
import { ioredis } from './drivers/ioredis.ts';
import { mongodb } from './drivers/mongodb.ts';
import { mongoose } from './drivers/mongoose.ts';
import { mysql2 } from './drivers/mysql2.ts';
import { nodeRedis } from './drivers/node-redis.ts';
import { sequelizePool, tarn } from './drivers/orm-pools.ts';
import { pg } from './drivers/pg.ts';
import { postgresJs } from './drivers/postgres-js.ts';
import { betterSqlite3, nodeSqlite } from './drivers/sqlite.ts';
import type { QueryRecording } from './query-recording.ts';
import { noteMissingQueries, watchUnrecordedDrivers } from './unrecorded-drivers.ts';

/** pg comes last, as it takes any object that has `query` and `end`. */
export const DRIVERS: readonly Driver[] = [
  postgresJs,
  ioredis,
  nodeRedis,
  mysql2,
  mongodb,
  betterSqlite3,
  nodeSqlite,
  pg,
];

/** Patches each copy of a driver, loaded now or later. Gives a function that stops looking for more. */
function watchDriver(recording: QueryRecording, driver: Driver): () => void {
  const { recorder } = recording;
  const { name, versions } = driver;
  const undos: (() => void)[] = [];
  const accepts = (version: string): boolean => {
    if (isSupported(versions, version)) return true;
    const result = driver.listen ? 'are missing, unless it has a tracing channel' : 'are missing';
    const fact = `recordQueries() supports ${name} ${rangeOf(versions)}, and left ${version} alone. Its queries ${result}`;
    undos.push(noteMissingQueries(recorder, fact, { system: driver.system, instead: 'a supported version' }));
    return false;
  };

  const stopListening = driver.listen?.(recording) ?? (() => {});
  const onLoad = (module: LoadedModule): void => {
    driver.patchModule?.(recording, module);
    if (driver.listeningHidesErrors) stopListening();
  };
  try {
    undos.push(watchPackage({ ...driver, accepts }, onLoad, recorder.report));
    driver.patchBuiltIn?.(recording);
  } catch (error) {
    recorder.report(error);
  }
  undos.push(stopListening);
  return undoAll(undos);
}

export function watchAllDrivers(recording: QueryRecording): () => void {
  const watched = [...DRIVERS, tarn, sequelizePool, mongoose];
  return undoAll([
    guessAppFromServers(),
    watchUnrecordedDrivers(recording.recorder),
    ...watched.map((driver) => watchDriver(recording, driver)),
  ]);
}
