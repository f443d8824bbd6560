import { type Boundary, type Flow, subscribe } from '@splitwatch/runtime';
import type { OpenCall } from '../../connections/open-call.ts';
import type { QueryRecording, Selection } from '../query-recording.ts';

/** Subscribes to a tracing channel. `start` is called for each call that should get a span, and starts it. */
export function traceChannel<Context extends object>(
  recording: QueryRecording,
  name: string,
  start: (selection: Selection, context: Context, boundary: Boundary) => OpenCall | undefined,
): () => void {
  const calls = new WeakMap<object, OpenCall | undefined>();
  return subscribe<Context & { error?: unknown }>(recording.recorder.report, {
    [`tracing:${name}:start`]: (context, boundary) => {
      const selection = recording.wanted(context);
      if (selection !== undefined) calls.set(context, start(selection, context, boundary));
    },
    [`tracing:${name}:error`]: (context) => calls.get(context)?.end(true, context.error),
    [`tracing:${name}:asyncStart`]: (context) => calls.get(context)?.end(false, undefined),
  });
}

/** Makes the callbacks that a tracing channel reports run in the flow of their calls. */
export function carryThroughChannel({ recorder }: QueryRecording, name: string): () => void {
  const { storage } = recorder;
  const flows = new WeakMap<object, Flow | undefined>();
  const callbacks = process.getBuiltinModule('node:diagnostics_channel').channel(`tracing:${name}:asyncStart`);
  callbacks.bindStore(storage, (context) =>
    flows.has(context as object) ? flows.get(context as object) : storage.getStore(),
  );
  const stop = subscribe<object>(recorder.report, {
    [`tracing:${name}:start`]: (context) => flows.set(context, storage.getStore()),
  });
  return () => {
    callbacks.unbindStore(storage);
    stop();
  };
}
