import type { Frame } from './frame.ts';
import { OWN_FRAME_NAME, spareFrames, WRAPPER_FRAME_NAME } from './own-frames.ts';
import { type RawPosition, rawPosition } from './raw-position.ts';
import { toSourceFrame } from './source-frames.ts';

/** A function of ours that the user called. The trace starts at its caller. */
export type Boundary = (...args: never[]) => unknown;

/** Even "all frames" has a ceiling, since a runaway recursion has some ten thousand. */
const MAX_FRAMES = 1000;

const keepCallSites = (_: Error, sites: NodeJS.CallSite[]): NodeJS.CallSite[] => sites;

/** A stack as V8 recorded it. Reading it, and mapping it to the source, wait until someone asks for the frames. */
export class CapturedStack {
  /** For each of `positions()`, where they were read. */
  variables: (Record<string, string> | undefined)[] | undefined = undefined;
  /** How many of the innermost frames `callDepth` leaves out. */
  readonly skip: number;
  readonly depth: number;
  #holder: { stack?: unknown } | undefined;
  #frames: Frame[] = [];

  /** It will hold up to `depth` frames (0: all), starting `skip` frames above the caller of the boundary. */
  constructor(skip: number, depth: number) {
    this.skip = skip;
    this.depth = Math.min(depth || MAX_FRAMES, MAX_FRAMES);
  }

  /** V8 spends time on each frame between here and `boundary`, so a hot path calls this from the boundary itself. */
  capture(boundary: Boundary): this {
    const wanted = this.skip + this.depth;
    const limit = Error.stackTraceLimit;
    const holder = {};
    try {
      Error.stackTraceLimit = wanted + spareFrames(wanted);
      try {
        Error.captureStackTrace(holder, boundary);
      } finally {
        Error.stackTraceLimit = limit;
      }
      this.#holder = holder;
    } catch {
      // Under --frozen-intrinsics, Error cannot be changed, so there are no frames.
    }
    return this;
  }

  /** The innermost frame, without its variables. */
  location(): Frame | undefined {
    const [first] = this.frames();
    return first && { function: first.function, file: first.file, line: first.line, column: first.column };
  }

  /** The unmapped positions, skipped ones included. Empty once `frames()` has been called. */
  positions(): RawPosition[] {
    return this.#sites()
      .slice(0, this.skip + this.depth)
      .map(rawPosition);
  }

  frames(): Frame[] {
    if (this.#holder !== undefined) {
      const sites = this.#sites();
      // The holder keeps each frame's function and receiver alive.
      this.#holder = undefined;
      const start = Math.max(0, Math.min(this.skip, sites.length - 1));
      this.#frames = sites.slice(start, start + this.depth).map((site, index) => {
        const frame = toSourceFrame(site, sites[start + index + 1]);
        const variables = this.variables?.[start + index];
        return variables === undefined ? frame : { ...frame, variables };
      });
    }
    return this.#frames;
  }

  /** The innermost frame that passes `test`. It maps no frame beyond that, and lets go of all others. */
  find(test: (frame: Frame) => boolean): Frame | undefined {
    const sites = this.#sites();
    this.#holder = undefined;
    for (let index = 0; index < sites.length && this.#frames.length === 0; index++) {
      const frame = toSourceFrame(sites[index] as NodeJS.CallSite, sites[index + 1]);
      if (test(frame)) this.#frames = [frame];
    }
    return this.location();
  }

  #sites(): NodeJS.CallSite[] {
    return this.#holder === undefined ? [] : readCallSites(this.#holder).filter(isShown);
  }
}

/** Records up to `depth` frames (0: all), starting `skip` frames above the caller of `boundary`. */
export function captureStack(boundary: Boundary, skip: number, depth: number): CapturedStack {
  return new CapturedStack(skip, depth).capture(boundary);
}

/** V8 formats a stack on its first read, so the hook is ours for just that moment. */
function readCallSites(holder: { stack?: unknown }): NodeJS.CallSite[] {
  const found = Object.getOwnPropertyDescriptor(Error, 'prepareStackTrace');
  if (!Reflect.defineProperty(Error, 'prepareStackTrace', { value: keepCallSites, configurable: true })) return [];
  try {
    const sites = holder.stack;
    return Array.isArray(sites) ? sites : [];
  } finally {
    if (found === undefined) Reflect.deleteProperty(Error, 'prepareStackTrace');
    else Object.defineProperty(Error, 'prepareStackTrace', found);
  }
}

function isShown(site: NodeJS.CallSite, index: number, sites: NodeJS.CallSite[]): boolean {
  const name = site.getFunctionName();
  if (name === OWN_FRAME_NAME || name === WRAPPER_FRAME_NAME) return false;
  if (sites[index - 1]?.getFunctionName() === WRAPPER_FRAME_NAME) return false;
  const file = site.getFileName();
  return file !== 'node:async_hooks' && !file?.startsWith('node:internal/async_local_storage/');
}
