import type { WholeNumber } from './whole-number.ts';

/** Where a scope's time went, in milliseconds. The five add up to the profile's `duration`. */
export interface SampledTime {
  /** This scope's code, and Node's synchronous calls for it, was on the thread. */
  running: number;
  /** Garbage collection during that. */
  gc: number;
  /** Other code was on the thread. It is the most that others can have delayed this scope. */
  blocked: number;
  /** The thread was idle: I/O, timers, the thread pool. */
  waiting: number;
  /** The profiler's own work, as far as it is known. */
  overhead: number;
}

/** A function, or a line in one, after source maps. */
export interface CodePlace {
  /** Empty at the top level of a module and in an anonymous function. */
  function: string;
  /** A path, a `node:` name, or empty for native code. */
  file: string;
  /** 0 where it is not known. */
  line: number;
  /** The npm package that holds the file, or `node` for Node's own. The app's code has none. */
  package?: string;
}

/** A scope's running time in one function. `line` is where the function starts. */
export interface SampledFunction extends CodePlace {
  self: number;
  /** With what it called. Recursion counts once. */
  total: number;
  /** From `splitwatch run --lines`: `self` by line, the greatest first. */
  lines?: SampledLine[];
}

/** The running time on one line of a function, without what it called. */
export interface SampledLine {
  line: number;
  self: number;
  /** Its source, redacted and cut. */
  text?: string;
}

/** One of the app's `await` lines. */
export interface SampledWait extends CodePlace {
  count: WholeNumber;
  /** The part of `total` during which no deeper `await` of the app's was pending. */
  self: number;
  /** From each `await` to its resumption, overlap counted once. */
  total: number;
  /** Its source, redacted and cut. Only the slowest have it. */
  text?: string;
}

/** A place in the call tree. One without a `kind` is a function on the stack. */
export interface SampledFrame extends CodePlace {
  /** `await` is a line at which the scope was suspended. The others are leaves that stand for that kind of time. */
  kind?: 'await' | 'gc' | 'blocked' | 'waiting' | 'overhead' | (string & {});
}

/**
 * The index of a node's parent, or -1 at the top.
 * @asType integer
 * @minimum -1
 */
type ParentIndex = number;

/** The call tree, as columns with one item for each node. A parent comes before its children. */
export interface CallTree {
  frames: SampledFrame[];
  /** An index into `frames`. */
  frame: WholeNumber[];
  parent: ParentIndex[];
  /** Milliseconds in the node itself. Those of all nodes add up to the profile's `duration`. */
  self: number[];
}

/** Which node of the tree was current when, as columns in the order of time. It may end early: see `dropped`. */
export interface Timeline {
  node: WholeNumber[];
  /** Since the profile's start. */
  start: number[];
  duration: number[];
}

/** A stretch during which other work held the event loop. */
export interface BlockedStretch {
  /** Since the profile's start. */
  start: number;
  duration: number;
  /** The name of the scope that held it, where one did. */
  by?: string;
}

/** What sampling found out about one scope. */
export interface Sampled {
  /** The milliseconds between samples that were asked for. */
  interval: number;
  /** The number of samples behind `functions`. */
  samples: WholeNumber;
  time: SampledTime;
  /** The greatest `self` first. */
  functions: SampledFunction[];
  /** The greatest `self` first. */
  waits: SampledWait[];
  tree: CallTree;
  timeline: Timeline;
  /** The longest ones, in the order of time. */
  blockedStretches: BlockedStretch[];
  /** It was read from a `.cpuprofile`, so `waits` and `blockedStretches` are unknown, and `interval` is the usual gap. */
  imported?: true;
  /** What was left out to bound memory and cost. `time` is whole all the same. */
  dropped: {
    /** Awaits whose line was not looked up. */
    awaits?: WholeNumber;
    /** Samples that were counted in a caller, since the tree was full. */
    nodes?: WholeNumber;
    /** Samples whose stacks were so deep that their outermost callers are missing. */
    stacks?: WholeNumber;
    /** Items missing from the end of `timeline`. */
    timeline?: WholeNumber;
  };
}
