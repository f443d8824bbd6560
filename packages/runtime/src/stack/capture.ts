import { findAppFrames } from './app-frames.ts';
import type { Frame } from './frame.ts';
import { isOwnFrame, isStorageFrame, spareFrames } from './own-frames.ts';
import { readSite, type Site } from './site.ts';
import { isAppSite, sourceOf } from './source-frames.ts';
import { UnreadStacks } from './unread-stacks.ts';
import { type Boundary, readCallSites } from './v8-frames.ts';

/** Even "all frames" has a ceiling, since a runaway recursion has some ten thousand. */
const MAX_FRAMES = 1000;

const unowned = new UnreadStacks(true);
/** A property of the owner. Through a WeakMap, each owner's stacks and all they hold would outlive minor collections. */
const UNREAD = Symbol('unread stacks');

/** A stack as V8 recorded it. Mapping it to the source waits until someone asks for the frames. */
export class CapturedStack {
  /** For each of `positions()`, where they were read. */
  variables: (Record<string, string> | undefined)[] | undefined = undefined;
  /** How many of the innermost frames `callDepth` leaves out. */
  readonly skip: number;
  readonly depth: number;
  /** Set where only `callSite` will be asked for, to the most frames that it will be asked for. No others are read. */
  callSiteFrames: number | undefined = undefined;
  /** Once a call site has been read: the `depth` that is enough for it. Undefined if a deeper stack might tell more. */
  enoughDepth: number | undefined = undefined;
  readonly #unread: UnreadStacks;
  #holder: { stack?: unknown } | undefined;
  #outerLimit = 0;
  #limit = 0;
  #sites: Site[] = [];
  #frames: Frame[] | undefined;

  /**
   * It will hold up to `depth` frames (0: all), starting `skip` frames above the caller of the boundary. An `owner` is
   * something short-lived that keeps it, such as a request's scope: stacks that go with their owner need never be read.
   */
  constructor(skip: number, depth: number, owner?: object) {
    this.#unread = owner === undefined ? unowned : listOf(owner);
    this.skip = skip;
    this.depth = Math.min(depth || MAX_FRAMES, MAX_FRAMES);
  }

  /** V8 spends time on each frame between here and `boundary`, so a hot path does these steps itself, further out. */
  capture(boundary: Boundary): this {
    const holder = this.begin();
    try {
      if (holder !== undefined) Error.captureStackTrace(holder, boundary);
    } catch {
      // The stack is full, so there are no frames.
    }
    return this.end();
  }

  /** Sets V8's limit until `end`, which must follow. Gives the object for `Error.captureStackTrace` to fill. */
  begin(): object | undefined {
    const wanted = this.skip + this.depth;
    try {
      this.#outerLimit = Error.stackTraceLimit;
      this.#limit = Error.stackTraceLimit = wanted + spareFrames(wanted);
      this.#holder = {};
    } catch {
      // Under --frozen-intrinsics, Error cannot be changed, so there are no frames.
    }
    return this.#holder;
  }

  end(): this {
    if (this.#holder === undefined) return this;
    try {
      Error.stackTraceLimit = this.#outerLimit;
      this.#unread.add(this);
    } catch {
      // The stack is full, so it is read only when its frames are asked for.
    }
    return this;
  }

  /** The innermost frame, without its variables. */
  location(): Frame | undefined {
    const [first] = this.frames();
    return first && { function: first.function, file: first.file, line: first.line, column: first.column };
  }

  /** The unmapped positions, skipped ones included. */
  positions(): Site[] {
    this.release();
    return this.#sites;
  }

  frames(): Frame[] {
    if (this.#frames === undefined) {
      const sites = this.positions();
      const start = Math.max(0, Math.min(this.skip, sites.length - 1));
      this.#frames = sites.slice(start).map((site, index) => {
        const variables = this.variables?.[start + index];
        return variables === undefined ? { ...sourceOf(site).frame } : { ...sourceOf(site).frame, variables };
      });
    }
    return this.#frames;
  }

  get hasAppFrame(): boolean {
    return this.positions().some(isAppSite);
  }

  /** With `callSiteFrames`: up to `count` of the frames that `findAppFrames` found, innermost first. */
  callSite(count: number): Frame[] {
    return this.positions()
      .slice(0, count)
      .map((site) => ({ ...sourceOf(site).frame }));
  }

  /** Reads the frames, and so lets go of their functions and receivers. */
  release(): void {
    const holder = this.#holder;
    if (holder === undefined) return;
    this.#holder = undefined;
    if (this.callSiteFrames !== undefined) {
      const { sites, searched } = findAppFrames(readCallSites(holder), this.callSiteFrames);
      this.#sites = sites;
      if (searched < this.#limit) this.enoughDepth = searched + 1;
      return;
    }
    this.#sites = readCallSites(holder)
      .filter(isShown)
      .slice(0, this.skip + this.depth)
      .map(readSite);
  }
}

function listOf(owner: { [UNREAD]?: UnreadStacks }): UnreadStacks {
  owner[UNREAD] ??= new UnreadStacks();
  return owner[UNREAD];
}

/** Records up to `depth` frames (0: all), starting `skip` frames above the caller of `boundary`. */
export function captureStack(boundary: Boundary, skip: number, depth: number): CapturedStack {
  return new CapturedStack(skip, depth).capture(boundary);
}

function isShown(site: NodeJS.CallSite, index: number, sites: NodeJS.CallSite[]): boolean {
  return !isOwnFrame(site, sites[index - 1]) && !isStorageFrame(site);
}
