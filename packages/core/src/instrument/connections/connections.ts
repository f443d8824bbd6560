import type { OnSettled, Patches } from '@splitwatch/runtime';
import type { PoolFacts } from '../../findings/pool-waits.ts';
import type { Recorder } from '../../scope/recorder.ts';
import type { Scope } from '../../scope/scope.ts';
import type { Run } from '../../timers/run.ts';
import { Connection, type Socket, type Wire } from './connection.ts';
import { OpenCall } from './open-call.ts';
import { Pool, PoolWait } from './pool.ts';

/** The connections and pools that one recording has seen, by the driver's own objects. */
export class Connections {
  readonly #recorder: Recorder;
  readonly #patches: Patches;
  readonly #connections = new WeakMap<object, Connection>();
  readonly #pools = new WeakMap<object, Pool>();
  readonly #owners = new WeakMap<object, Pool>();

  constructor(recorder: Recorder, patches: Patches) {
    this.#recorder = recorder;
    this.#patches = patches;
  }

  /** Follows the call whose span has just been started. `finish` ends that span. */
  open(run: Run, finish: OnSettled): OpenCall {
    const recorder = this.#recorder;
    return new OpenCall(run, recorder.recording() as Scope, recorder.storage.getStore(), finish);
  }

  of<T extends object>(target: T, describe: (target: T, foundSocket: Socket | undefined) => Wire): Connection {
    let connection = this.#connections.get(target);
    if (connection === undefined) {
      connection = new Connection((foundSocket) => describe(target, foundSocket), this.#patches);
      this.#connections.set(target, connection);
    }
    return connection;
  }

  pool<T extends object>(target: T, describe: (target: T) => PoolFacts): Pool {
    let pool = this.#pools.get(target);
    if (pool === undefined) {
      const facts = describe(target);
      // Drivers write "no limit" as 0, null or Infinity.
      const size = Number.isInteger(facts.size) && facts.size !== 0 ? facts.size : undefined;
      pool = new Pool({ ...facts, size }, this.#owners);
      this.#pools.set(target, pool);
    }
    return pool;
  }

  /** Starts the current scope's wait for one of a pool's connections. */
  startWait<T extends object>(target: T, describe: (target: T) => PoolFacts, isInSpan: boolean): PoolWait {
    return new PoolWait(this.pool(target, describe), this.#recorder.recording(), isInSpan);
  }
}
