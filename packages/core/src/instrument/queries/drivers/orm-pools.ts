import { hasMethods, type OnSettled, type Replacement } from '@splitwatch/runtime';
import type { PoolFacts } from '../../../findings/pool-waits.ts';
import type { QueryRecording } from '../query-recording.ts';
import type { Driver } from './driver.ts';
import { follow, startWait } from './pooled.ts';

// Knex and Sequelize keep a driver's connections in pools of their own.

interface Pool {
  max?: number;
  maxSize?: number;
}

/** `followResult` is given what the pool's `acquire` returned, and gives what the caller should get. */
function ormPool(name: string, title: string, followResult: (result: unknown, end: OnSettled) => unknown): Driver {
  const describe = ({ max, maxSize }: Pool): PoolFacts => ({ name: title, call: 'query', size: max ?? maxSize });
  const acquiring =
    (recording: QueryRecording): Replacement<Pool> =>
    (original, pool, args) => {
      const result = original.apply(pool, args);
      if (recording.selectionOf(pool) === undefined) return result;
      return followResult(result, startWait(recording, pool, describe));
    };
  return {
    name,
    files: /\/(?:dist|lib)\/Pool\.js$/,
    patchModule(recording, { exports }) {
      const prototype = (exports as { Pool?: { prototype: object } }).Pool?.prototype;
      if (hasMethods(prototype, 'acquire')) recording.patches.prototype(prototype, { acquire: acquiring(recording) });
    },
  };
}

export const tarn: Driver = /* @__PURE__ */ ormPool('tarn', 'the Knex pool', (pending, end) =>
  Object.assign(pending as object, { promise: follow((pending as { promise: unknown }).promise, end) }),
);

export const sequelizePool: Driver = /* @__PURE__ */ ormPool('sequelize-pool', 'the Sequelize pool', follow);
