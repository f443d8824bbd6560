import type { LevelLike } from '../log/levels.ts';
import type { EventLogOptions } from '../log/log-options.ts';
import type { Destination } from '../registry/destination.ts';
import type { EventLog } from '../registry/event-log.ts';
import { LogKind } from './log-kind.ts';

/**
 * Follows a program step by step. A file gets the `trace` format: each line has the call site, and the client,
 * route, user and session of the current context.
 *
 * @example new TraceLog('file:logs/trace.log?maxTotalSize=20MB').trace('cart loaded');
 */
export class TraceLog extends LogKind {
  constructor(destination: Destination | EventLog, options?: EventLogOptions) {
    super({ owner: 'TraceLog', category: 'trace', format: 'trace' }, destination, options);
    this.trace = this.trace.bind(this);
    // A log that was passed in is not ours to slow down.
    if (this.log.pipeline !== (destination as EventLog).pipeline)
      this.log.pipeline.location = options?.location ?? true;
  }

  trace(message: unknown, attributes?: object, level: LevelLike = 'debug'): void {
    if (this.log.pipeline.levels.find(level) !== undefined && !this.log.isEnabled(level)) return;
    this.log.child(attributes).log(message, level, { callDepth: 1 });
  }
}
