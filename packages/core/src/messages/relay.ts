import { ownFrame } from '@splitwatch/runtime';
import type { Recorder } from '../scope/recorder.ts';

const relaying = new WeakSet<Recorder>();

/** Whether a captured call is on its way out. A logger may print through the console, or the console through one. */
export function isRelaying(recorder: Recorder): boolean {
  return relaying.has(recorder);
}

/** Runs `passOn`, during which no capture records anything, since it would be the same message again. */
export const relay: <T>(recorder: Recorder, passOn: () => T) => T = ownFrame(
  <T>(recorder: Recorder, passOn: () => T): T => {
    if (relaying.has(recorder)) return passOn();
    relaying.add(recorder);
    try {
      return passOn();
    } finally {
      relaying.delete(recorder);
    }
  },
);
