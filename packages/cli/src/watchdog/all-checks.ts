import type { Check, Watched } from './check.ts';
import { heapFilling } from './heap-filling.ts';
import { stuckAtSignal } from './stuck-at-signal.ts';
import { stuckServer } from './stuck-server.ts';

/** Each gives a check, or undefined where it does not apply. */
export const ALL_CHECKS: ((watched: Watched) => Check | undefined)[] = [stuckAtSignal, stuckServer, heapFilling];
