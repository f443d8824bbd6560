import type { Profiler, Runtime } from 'node:inspector';
import { CUT, DRIVER, type StackFrame } from '../stack-frame.ts';
import type { LineTicks } from './line-ticks.ts';
import { frameOf, isBundledOwnCode, type Script, scriptOf } from './scripts.ts';

export interface Sample {
  /** On the sampler's clock. */
  readonly time: number;
  readonly stack: Stack;
}

/** The parts of Node that our wrappers call for the app. What else they call in Node is our own work. */
const WRAPPED_FILES =
  /^node:(_http|https?|events|net|child_process|internal\/(child_process|worker|streams|errors|source_map\/prepare|http2|console|deps\/undici))/;
/** The methods of the SQLite drivers. */
const WRAPPED_NATIVES = /^(all|exec|get|iterate|next|prepare|run)$/;

/**
 * V8 keeps the innermost 255 frames of a stack, and does not say when there were more. It leaves built-ins such as
 * `forEach` out of those, so a shallower stack counts as cut too if its outermost function is part of a recursion.
 */
const CUT_DEPTH = { always: 250, inRecursion: 60 };

/** What the thread was doing at a sample: a node of V8's tree, with our own frames taken out. */
export class Stack {
  readonly kind: 'running' | 'gc' | 'overhead' | 'idle';
  /** Some of its functions are JavaScript, and not Node's own. */
  readonly hasScript: boolean = false;
  /** The nearest caller that reports show. */
  readonly #above: Stack | undefined;
  readonly #frame: StackFrame | undefined;
  /** The package of the innermost frame that has a file. */
  readonly #package: string | undefined = 'node';
  readonly #hidden: Script['hidden'];
  /** Its function is the part of Node that calls callbacks, which is shown only where it calls none. */
  readonly #dispatches: boolean = false;
  /** As V8 gave the stack: its depth, its outermost function, and whether that recurs in it. */
  readonly #depth: number = 0;
  readonly #outermost: Runtime.CallFrame | undefined;
  readonly #recurs: boolean = false;
  #path: StackFrame[] | undefined;

  /** The root has no caller. */
  constructor(callFrame: Runtime.CallFrame, caller: Stack | undefined, findScript: typeof scriptOf) {
    const native = callFrame.url === '' ? callFrame.functionName : undefined;
    if (caller === undefined || native === '(idle)' || native === '(garbage collector)') {
      this.kind = native === '(garbage collector)' ? 'gc' : 'idle';
      return;
    }
    this.#depth = caller.#depth + 1;
    this.#outermost = caller.#outermost ?? callFrame;
    this.#recurs = caller.#recurs || isSameFunction(callFrame, caller.#outermost);
    const script = findScript(callFrame);
    const hidden = script.hidden ?? (isBundledOwnCode(script, callFrame) ? 'ours' : undefined);
    const above = caller.#frame === undefined || caller.#frame === DRIVER ? caller.#above : caller;
    const owner = script.hasFile ? script.package : caller.#package;
    this.#above = above;
    // V8 has no frames for an addon that was loaded after the profiler started, so its samples end in our call of it.
    if (hidden === 'ours' && callFrame.functionName === 'callDriver') {
      this.kind = 'running';
      this.hasScript = true;
      this.#frame = DRIVER;
      if (above !== undefined) this.#package = above.#package;
      return;
    }
    if (hidden || (caller.kind === 'overhead' && owner === 'node' && !isForTheApp(caller.#hidden, callFrame))) {
      this.kind = 'overhead';
      // The watchdog's thread is ours, so nothing below its start is for the app.
      if (callFrame.functionName !== 'startOwnThread') this.#hidden = hidden;
      return;
    }
    this.kind = 'running';
    // Native code that our wrapper calls counts as it would without the wrapper.
    this.#package = script.hasFile || above === undefined ? owner : above.#package;
    this.hasScript = above?.hasScript || owner !== 'node';
    this.#frame = frameOf(script, callFrame, this.#package);
    if (above !== undefined && !above.#dispatches) return;
    this.#above = undefined;
    this.#dispatches = script.dispatches || native === 'runMicrotasks';
  }

  /** Its innermost function, if that is shown. */
  get frame(): StackFrame | undefined {
    return this.#frame;
  }

  /** The functions that are shown, outermost first. */
  get path(): readonly StackFrame[] {
    if (this.#path === undefined) {
      const path: StackFrame[] = [];
      for (let stack: Stack | undefined = this; stack !== undefined; stack = stack.#above) {
        if (stack.#frame !== undefined) path.push(stack.#frame);
      }
      if (this.#depth >= (this.#recurs ? CUT_DEPTH.inRecursion : CUT_DEPTH.always)) path.push(CUT);
      this.#path = path.reverse();
    }
    return this.#path;
  }
}

function isSameFunction(a: Runtime.CallFrame, b: Runtime.CallFrame | undefined): boolean {
  return a.functionName === b?.functionName && a.url === b.url && a.lineNumber === b.lineNumber;
}

/** Whether a hidden frame called this built-in on the app's behalf, rather than for our own work. */
function isForTheApp(hidden: Script['hidden'], { url, functionName }: Runtime.CallFrame): boolean {
  if (hidden === 'hooks') return url !== '';
  if (hidden !== 'ours') return false;
  if (url === '') return WRAPPED_NATIVES.test(functionName);
  return WRAPPED_FILES.test(url);
}

/** `offset` turns V8's times into ours. */
export function readSamples(
  { nodes, samples: ids = [], timeDeltas = [], startTime }: Profiler.Profile,
  offset: number,
  findScript: typeof scriptOf = scriptOf,
  lineTicks?: LineTicks,
): Sample[] {
  // By id. V8 lists a parent before its children.
  const callers: Stack[] = new Array(nodes.length + 1);
  const stacks: Stack[] = new Array(nodes.length + 1);
  for (const node of nodes) {
    const { id, callFrame, children } = node;
    const stack = new Stack(callFrame, callers[id], findScript);
    stacks[id] = stack;
    if (lineTicks !== undefined && stack.frame !== undefined) lineTicks.add(stack.frame, node);
    if (children !== undefined) for (const child of children) callers[child] = stack;
  }
  let time = startTime;
  const samples: Sample[] = [];
  for (let index = 0; index < ids.length; index++) {
    time += timeDeltas[index] ?? 0;
    const stack = stacks[ids[index] as number];
    if (stack !== undefined) samples.push({ time: time / 1000 + offset, stack });
  }
  // V8 sometimes gives a sample before an earlier one.
  return samples.sort((a, b) => a.time - b.time);
}
