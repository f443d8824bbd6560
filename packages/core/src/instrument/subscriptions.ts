/** Something that is started by its first user, and stopped when the last has undone it. */
export interface Subscription {
  users: number;
  stop(): void;
}

/** Counts one more user, and gives the function that undoes this, once. `forget` is called after the last. */
export function join(subscription: Subscription, forget: () => void): () => void {
  subscription.users++;
  let undone = false;
  return () => {
    if (undone) return;
    undone = true;
    if (--subscription.users > 0) return;
    forget();
    subscription.stop();
  };
}
