import {
  captureFrames,
  fileOf,
  isAppFile,
  isAppSite,
  overridesLibraryMethod,
  readCallSites,
  readSite,
  type Site,
  sourceOf,
} from '@splitwatch/runtime';
import { isOwnFile } from '../own-code.ts';
import { StackFrame } from '../stack-frame.ts';

/** A position in the app's code. */
export interface AppLine {
  readonly site: Site;
  /** Identifies the function that holds it. */
  readonly functionKey: string;
  /** Equal for the positions on one line of the source, in one function. */
  key: string;
  /** What the call tree shows for an `await` on this line. */
  readonly frame: StackFrame;
  /** False until confirmed. As an `await` of several lines begins, V8 gives the line of its last call instead. */
  exact: boolean;
}

/** The app's part of the stack where a promise was awaited or chained. */
export interface AwaitStack {
  /** Innermost first. */
  readonly lines: readonly AppLine[];
  /** How many of `lines` were on the call stack. The rest are callers that were suspended at their own awaits. */
  readonly running: number;
  /** The innermost frame is the app's, so this is one of its awaits. */
  readonly isAppAwait: boolean;
  /** The innermost frame is a built-in, such as `then` or `Promise.all`. */
  readonly isChained: boolean;
  /** It was read as the await began, rather than while it waited. */
  readonly isAtStart: boolean;
  /** Its positions among the items of `Promise.all` and the like, which tell parallel calls apart. */
  readonly branch: string;
}

export const AWAIT_FRAMES = 12;
/** The most frames that Node has on the stack when it runs microtasks. */
const DISPATCH_FRAMES = 4;

const appLines = new WeakMap<Site, AppLine>();

/** Reads what `captureFrames` took, or with `suspended` only the functions that await it. Both take 10 to 30 µs. */
export function readAwaitStack(holder: object, suspended = false): AwaitStack {
  const stack = {
    lines: [] as AppLine[],
    running: 0,
    isAppAwait: false,
    isChained: false,
    isAtStart: false,
    branch: '',
  };
  let innermost = true;
  const callSites = readCallSites(holder);
  for (const [index, callSite] of callSites.entries()) {
    const file = fileOf(callSite);
    if (suspended ? !callSite.isAsync() : file === 'node:internal/promise_hooks') continue;
    const mayBeApp = isAppFile(file) && !isOwnFile(file) && !overridesLibraryMethod(callSite, callSites[index - 1]);
    const line = mayBeApp ? appLine(callSite) : null;
    if (file === '') stack.branch += `${callSite.getPromiseIndex() ?? ''},`;
    if (innermost) {
      stack.isAppAwait = line !== null;
      stack.isChained = file === '';
      stack.isAtStart = !callSite.isAsync();
      innermost = false;
    }
    if (line === null) continue;
    stack.lines.push(line);
    if (callSite.isAsync()) line.exact = true;
    else stack.running++;
  }
  return stack;
}

function appLine(callSite: NodeJS.CallSite): AppLine | null {
  const site = readSite(callSite);
  if (!isAppSite(site)) return null;
  let line = appLines.get(site);
  if (line === undefined) {
    const functionKey = `${callSite.getEnclosingLineNumber()}:${callSite.getEnclosingColumnNumber()}:${site.file}`;
    const key = `${sourceOf(site).frame.line}:${functionKey}`;
    line = { site, functionKey, key, frame: new StackFrame(describe(site), 'await'), exact: false };
    appLines.set(site, line);
  }
  return line;
}

function describe(site: Site): () => StackFrame['source'] {
  return () => {
    const { function: name, file, line } = sourceOf(site).frame;
    return { function: name, file, line, kind: 'await' };
  };
}

/** Moves a line to the `await` keyword, now that its function has been seen suspended there. */
export function correctLine(line: AppLine, suspended: AppLine | undefined): void {
  if (suspended?.functionKey !== line.functionKey) return;
  line.key = suspended.key;
  line.frame.correct(describe(suspended.site));
}

const ignore = (): void => {};
/** The promise that `Species` gives. */
let leadsTo: object | undefined;
/** One for all tasks, since V8 makes new hidden classes for each prototype. */
let taskPrototype: object | undefined;

function Species(executor: (resolve: () => void, reject: () => void) => void): object | undefined {
  executor(ignore, ignore);
  return leadsTo;
}

/**
 * Finds the awaits that wait for a pending promise, innermost first, without touching it or them. In a microtask, V8's
 * stack trace follows the chain of promises that the task will resolve. So this runs a task whose promise leads, through
 * `Symbol.species`, to `promise`, and never settles. V8 gives up at a promise that has several listeners.
 */
export function findAwaiters(promise: object, found: (stack: AwaitStack) => void): void {
  const look = (): object => {
    try {
      found(readAwaitStack(captureFrames(look, AWAIT_FRAMES + DISPATCH_FRAMES), true));
    } catch {
      // A rejection would be passed on.
    }
    // biome-ignore lint/suspicious/noThenProperty: a thenable that never calls back keeps the task's promise pending
    return { then: ignore };
  };
  const task = (async () => {})().then(look);
  // A `constructor` on the promise itself would make V8 drop its fast path for all promises.
  taskPrototype ??= Object.create(Object.getPrototypeOf(task), {
    constructor: { value: { [Symbol.species]: Species } },
  });
  leadsTo = promise;
  try {
    Object.setPrototypeOf(task, taskPrototype as object).then(ignore);
  } finally {
    leadsTo = undefined;
  }
}
