import { type Flow, flowStorage } from '../state/flow.ts';

/** A bundle may put our code in the app's file and rename it, so our frames are known by this name, set at run time. */
const OWN_FRAME_NAME = '(splitwatch)';

/** Like `OWN_FRAME_NAME`, and the caller is ours too: a wrapper that bears the name of the user's function. */
export const WRAPPER_FRAME_NAME = '(splitwatch wrapper)';

/** Like `WRAPPER_FRAME_NAME`, for a callback that other work sets off. The frames beyond it are that work's. */
export const HANDOVER_FRAME_NAME = '(splitwatch handover)';

/** The most frames of ours, and of AsyncLocalStorage, that one `callThrough` comes with. */
const FRAMES_A_CALL = 8;

let openFrames = 0;

/** Marks a function that calls the user's code, so that it never shows in a stack trace. */
export function ownFrame<F extends (...args: never[]) => unknown>(fn: F, name: string = OWN_FRAME_NAME): F {
  return fn.name === name ? fn : Object.defineProperty(fn, 'name', { value: name });
}

/**
 * Gives `fn` its first arguments, and unlike a closure adds no frame. `fn.bind` does too, but V8 takes a slow path for a
 * function that `ownFrame` has renamed.
 */
export function bindOwnFrame<Given extends unknown[], Rest extends unknown[], Result>(
  fn: (...args: [...Given, ...Rest]) => Result,
  ...given: Given
): (...rest: Rest) => Result {
  return Function.prototype.call.bind(fn, undefined, ...given);
}

/** Whether a frame is ours. `callee` is the frame above it in the trace. */
export function isOwnFrame(site: NodeJS.CallSite, callee: NodeJS.CallSite | undefined): boolean {
  const marksCaller = (name: unknown): boolean => name === WRAPPER_FRAME_NAME || name === HANDOVER_FRAME_NAME;
  const name = site.getFunctionName();
  return name === OWN_FRAME_NAME || marksCaller(name) || marksCaller(callee?.getFunctionName());
}

/** Whether a frame is inside AsyncLocalStorage. */
export function isStorageFrame(site: NodeJS.CallSite): boolean {
  const file = site.getFileName();
  return file === 'node:async_hooks' || file?.startsWith('node:internal/async_local_storage/') === true;
}

/**
 * Calls the user's `fn` in a flow. `frames` is how many frames that puts between it and the app's code further out,
 * two of them here. A trace makes up for them by capturing more, and each frame costs, so hot callers give the number.
 */
export const callThrough: <T>(flow: Flow | undefined, fn: () => T, frames?: number) => T = ownFrame(
  <T>(flow: Flow | undefined, fn: () => T, frames = FRAMES_A_CALL): T => {
    const storage = flowStorage();
    const { observer } = storage;
    observer?.enter(flow);
    openFrames += frames;
    try {
      return storage.run(flow, fn);
    } finally {
      openFrames -= frames;
      observer?.leave();
    }
  },
);

/** How many frames to capture beyond `wanted`, so that enough are left once ours are taken out. */
export function spareFrames(wanted: number): number {
  return Math.min(openFrames, wanted * FRAMES_A_CALL);
}
