import { type Boundary, findInChain, Patches } from '@splitwatch/runtime';
import type { Recorder } from '../../scope/recorder.ts';
import { recordMessage } from '../record-message.ts';
import { isRelaying } from '../relay.ts';

/** One entry of another logger, after its own redaction. */
export interface LoggerEntry {
  readonly source: 'pino' | 'winston';
  /** The logger's name for the level, and ours for it where we have no level of that name. */
  readonly levelName: string;
  readonly nearestLevel: string;
  readonly message: unknown;
  readonly fields: Record<string, unknown>;
  /** The method that the app called, if it is still on the stack. */
  readonly boundary: unknown;
}

/** One Debug's hold on other loggers: which are wanted, what has been patched for that, and the way to the scope. */
export class LoggerTap {
  readonly recorder: Recorder;
  /** One for each call of `captureLoggers` that has not been undone. Without a logger, it wants all. */
  readonly requests: Set<{ logger: object | undefined }> = new Set();
  readonly patches: Patches = new Patches();
  /** Whether it patches each copy of pino and winston that is loaded. */
  watchesPackages = false;

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  /** Both loggers make a child with its parent as its prototype. */
  covers(logger: object): boolean {
    for (const request of this.requests) {
      if (request.logger === undefined || findInChain(logger, (holder) => holder === request.logger)) return true;
    }
    return false;
  }

  /** Whether what `logger` writes here is news: a writer of ours may pass its entries on to one. */
  wants(logger: object): boolean {
    const { recorder } = this;
    if (recorder.recording() === undefined || isRelaying(recorder)) return false;
    return !recorder.log.pipeline.router.isSending && this.covers(logger);
  }

  /** Never throws, whatever `read` does. */
  record(read: () => LoggerEntry): void {
    const { recorder } = this;
    try {
      const { source, levelName, nearestLevel, message, fields, boundary } = read();
      const level = recorder.log.pipeline.levels.find(levelName)?.name;
      recordMessage(recorder, {
        kind: 'log',
        message: message ?? '',
        verbosity: 1,
        extra: { source, level: level ?? nearestLevel },
        boundary: typeof boundary === 'function' ? (boundary as Boundary) : undefined,
        unrouted: true,
        fill: (data) => {
          if (level === undefined) data.attributes.levelName = data.value(levelName);
          const files = (key: string, value: unknown): boolean =>
            (key === 'source' || key === 'category') && data.take(key, value);
          data.properties(fields, 0, data.attributes, { take: files });
        },
      });
    } catch (thrown) {
      recorder.report(thrown);
    }
  }
}
