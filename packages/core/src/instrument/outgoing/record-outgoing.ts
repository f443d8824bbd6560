import { join, type Subscription, undoAll } from '@splitwatch/runtime';
import type { Recorder } from '../../scope/recorder.ts';
import { watchNodeHttp } from './node-http.ts';
import { OutgoingCalls } from './outgoing-calls.ts';
import { watchUndici } from './undici.ts';

const subscriptions = new WeakMap<Recorder, Subscription>();

/** However often it is called, a call gets one span, until each has been undone. */
export function recordOutgoing(recorder: Recorder): () => void {
  const subscription = subscriptions.get(recorder) ?? { users: 0, stop: watch(new OutgoingCalls(recorder)) };
  subscriptions.set(recorder, subscription);
  return join(subscription, () => subscriptions.delete(recorder));
}

function watch(calls: OutgoingCalls): () => void {
  return undoAll([watchUndici(calls), watchNodeHttp(calls), () => calls.patches.stop()]);
}
