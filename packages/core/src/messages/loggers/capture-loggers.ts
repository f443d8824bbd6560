import { describeWrong } from '@splitwatch/runtime';
import type { Recorder } from '../../scope/recorder.ts';
import { LoggerTap } from './logger-tap.ts';
import { pinoPrototype, tapEveryPino, tapPino } from './pino.ts';
import { tapEveryWinston, tapWinston, winstonPrototype, winstonRoot } from './winston.ts';

const taps = new WeakMap<Recorder, LoggerTap>();

/** Gives the logger whose entries are then to be taken. */
function tapOne(tap: LoggerTap, logger: object): object {
  const [pino, winston] = Object(logger) === logger ? [pinoPrototype(logger), winstonPrototype(logger)] : [];
  if (pino !== undefined) tapPino(tap, pino);
  else if (winston !== undefined) tapWinston(tap, winston);
  else {
    throw new TypeError(
      `captureLoggers accepts a pino or winston 3 logger, or no argument for all of them; got ${describeWrong(logger)}.`,
    );
  }
  return pino === undefined ? winstonRoot(logger) : logger;
}

export function captureLoggers(recorder: Recorder, logger: object | undefined): () => void {
  const tap = taps.get(recorder) ?? new LoggerTap(recorder);
  taps.set(recorder, tap);
  if (logger === undefined && !tap.watchesPackages) {
    tap.watchesPackages = true;
    for (const undo of [...tapEveryPino(tap), tapEveryWinston(tap)]) tap.patches.onStop(undo);
  }
  const request = { logger: logger === undefined ? undefined : tapOne(tap, logger) };
  tap.requests.add(request);
  return () => {
    if (!tap.requests.delete(request) || tap.requests.size > 0) return;
    taps.delete(recorder);
    tap.patches.stop();
  };
}
