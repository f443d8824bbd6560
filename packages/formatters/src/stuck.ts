import type { Frame } from '@splitwatch/runtime';

/** A thread that does not return to its event loop. */
export interface Stuck {
  /** For at least so long, the event loop had not turned. */
  duration: number;
  /** Innermost first. Of Node's and V8's frames it has only the function that was called, such as `RegExp.test`. */
  stack: Frame[];
  /** The app's innermost frame, or else a package's. */
  location?: Frame;
  /** The name of the request or job that was running. */
  scope?: string;
  /** It was inside native code, which cannot be interrupted. `stack` is from just before or after that, or is empty. */
  native?: true;
}
