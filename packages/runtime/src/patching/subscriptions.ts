import type { Boundary } from '../stack/v8-frames.ts';

/** Something that is started by its first user, and stopped when the last has undone it. */
export interface Subscription {
  users: number;
  stop(): void;
}

/** Counts one more user, and gives the function that undoes this, once. `forget` is called after the last. */
export function join(subscription: Subscription, forget?: () => void): () => void {
  subscription.users++;
  let undone = false;
  return () => {
    if (undone) return;
    undone = true;
    if (--subscription.users > 0) return;
    forget?.();
    subscription.stop();
  };
}

/** Subscribes to diagnostics channels, by name, and gives a function that unsubscribes. */
export function subscribe<Message>(
  report: (error: unknown) => void,
  handlers: Record<string, (message: Message, boundary: Boundary) => unknown>,
): () => void {
  const channels = process.getBuiltinModule('node:diagnostics_channel');
  return undoAll(
    Object.entries(handlers).map(([name, handle]) => {
      const listener = (message: unknown): void => {
        try {
          handle(message as Message, listener);
        } catch (thrown) {
          // A subscriber's error would be an uncaught one.
          report(thrown);
        }
      };
      const channel = channels.channel(name);
      channel.subscribe(listener);
      return () => channel.unsubscribe(listener);
    }),
  );
}

/** One function that calls all of these, once. */
export function undoAll(undos: (() => unknown)[]): () => void {
  return () => {
    for (const undo of undos.splice(0)) undo();
  };
}
