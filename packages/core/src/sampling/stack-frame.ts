import type { SampledFrame } from '@splitwatch/formatters/internal';
import { isAppPackage } from '@splitwatch/runtime';

/** A function, an `await` line or a kind of time in a call tree. Frames are compared by identity. */
export class StackFrame {
  readonly kind: SampledFrame['kind'];
  #describe: () => SampledFrame;
  #source: SampledFrame | undefined;

  constructor(describe: () => SampledFrame, kind?: SampledFrame['kind']) {
    this.#describe = describe;
    this.kind = kind;
  }

  /** Its name, file and line, and its package unless that is the app's. Source maps are applied at the first use. */
  get source(): SampledFrame {
    this.#source ??= this.#describe();
    // This is asked each time, since the guess may come after a frame's first use.
    if (this.#source.package === undefined || !isAppPackage(this.#source.package, this.#source.file))
      return this.#source;
    const { package: _, ...source } = this.#source;
    return source;
  }

  /** Replaces the description with a more exact one. */
  correct(describe: () => SampledFrame): void {
    this.#describe = describe;
    this.#source = undefined;
  }
}

function leaf(name: string, kind?: SampledFrame['kind']): StackFrame {
  return new StackFrame(() => ({ function: name, file: '', line: 0, ...(kind && { kind }) }), kind);
}

export const GC: StackFrame = /* @__PURE__ */ leaf('(garbage collection)', 'gc');
export const BLOCKED: StackFrame = /* @__PURE__ */ leaf('(blocked)', 'blocked');
export const WAITING: StackFrame = /* @__PURE__ */ leaf('(waiting)', 'waiting');
export const OVERHEAD: StackFrame = /* @__PURE__ */ leaf('(overhead)', 'overhead');
/** A native method of a driver, for which V8 gives no frame. */
export const DRIVER: StackFrame = /* @__PURE__ */ leaf('(database driver)');
/** Stands for the outer frames of a stack that was too deep for V8. */
export const CUT: StackFrame = /* @__PURE__ */ leaf('(callers cut off)');
/** Running time that no sample fell in. */
export const NOT_SAMPLED: StackFrame = /* @__PURE__ */ leaf('(not sampled)');
