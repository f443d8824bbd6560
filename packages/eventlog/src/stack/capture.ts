import type { Frame } from '../entry.ts';
import { OWN_FRAME_NAME, spareFrames } from './own-frames.ts';
import { toSourceFrame } from './source-frames.ts';

/** A function of ours that the user called. The trace starts at its caller. */
export type Boundary = (...args: never[]) => unknown;

/** What V8 reported of a frame, before any source map. */
export interface RawPosition {
  file: string;
  line: number;
  column: number;
}

/** Finds the variables of the frame at a position. It is asked for each frame in turn, innermost first. */
export type VariableSource = (position: RawPosition) => Record<string, string> | undefined;

/** Even "all frames" has a ceiling, since a runaway recursion has some ten thousand. */
const MAX_FRAMES = 1000;

const keepCallSites = (_: Error, sites: NodeJS.CallSite[]): NodeJS.CallSite[] => sites;

/** A stack as V8 recorded it. Reading it, and mapping it to the source, wait until someone asks for the frames. */
export class CapturedStack {
  variables: VariableSource | undefined = undefined;
  #holder: { stack?: unknown } | undefined;
  #frames: Frame[] = [];
  readonly #skip: number;
  readonly depth: number;

  constructor(holder: object, skip: number, depth: number) {
    this.#holder = holder;
    this.#skip = skip;
    this.depth = depth;
  }

  /** The innermost frame, without its variables. */
  location(): Frame | undefined {
    const [first] = this.frames();
    return first && { function: first.function, file: first.file, line: first.line, column: first.column };
  }

  frames(): Frame[] {
    if (this.#holder !== undefined) {
      const sites = readCallSites(this.#holder).filter(isShown);
      // The holder keeps each frame's function and receiver alive.
      this.#holder = undefined;
      const start = Math.max(0, Math.min(this.#skip, sites.length - 1));
      this.#frames = sites.slice(0, start + this.depth).flatMap((site, index) => {
        const variables = this.variables?.(rawPosition(site));
        if (index < start) return [];
        const frame = toSourceFrame(site, rawPosition(site), sites[index + 1]);
        return variables === undefined ? frame : { ...frame, variables };
      });
      this.variables = undefined;
    }
    return this.#frames;
  }
}

/** Records up to `depth` frames (0: all), starting `skip` frames above the caller of `boundary`. */
export function captureStack(boundary: Boundary, skip: number, depth: number): CapturedStack {
  const wanted = Math.min(depth || MAX_FRAMES, MAX_FRAMES);
  const holder = {};
  const limit = Error.stackTraceLimit;
  // Reflect.set, since Error is read-only under --frozen-intrinsics.
  Reflect.set(Error, 'stackTraceLimit', skip + wanted + spareFrames(skip + wanted));
  try {
    Error.captureStackTrace(holder, boundary);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
  return new CapturedStack(holder, skip, wanted);
}

export function rawPosition(site: NodeJS.CallSite): RawPosition {
  return {
    file: site.getFileName() ?? site.getScriptNameOrSourceURL() ?? '',
    line: site.getLineNumber() ?? 0,
    column: site.getColumnNumber() ?? 0,
  };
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

function isShown(site: NodeJS.CallSite): boolean {
  if (site.getFunctionName() === OWN_FRAME_NAME) return false;
  const file = site.getFileName();
  return file !== 'node:async_hooks' && !file?.startsWith('node:internal/async_local_storage/');
}
