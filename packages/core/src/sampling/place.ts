import type { SampledFrame } from '@splitwatch/formatters/internal';

/** A function, an `await` line or a kind of time. It is known by identity, and mapped to its source when first shown. */
export class Place {
  readonly kind: SampledFrame['kind'];
  #describe: () => SampledFrame;
  #frame: SampledFrame | undefined;

  constructor(describe: () => SampledFrame, kind?: SampledFrame['kind']) {
    this.#describe = describe;
    this.kind = kind;
  }

  get frame(): SampledFrame {
    this.#frame ??= this.#describe();
    return this.#frame;
  }

  /** Replaces the description with a more exact one. */
  correct(describe: () => SampledFrame): void {
    this.#describe = describe;
    this.#frame = undefined;
  }
}

function leaf(name: string, kind?: SampledFrame['kind']): Place {
  return new Place(() => ({ function: name, file: '', line: 0, ...(kind && { kind }) }), kind);
}

export const GC: Place = /* @__PURE__ */ leaf('(garbage collection)', 'gc');
export const BLOCKED: Place = /* @__PURE__ */ leaf('(blocked)', 'blocked');
export const WAITING: Place = /* @__PURE__ */ leaf('(waiting)', 'waiting');
export const OVERHEAD: Place = /* @__PURE__ */ leaf('(overhead)', 'overhead');
/** A native method of a driver, for which V8 gives no frame. */
export const DRIVER: Place = /* @__PURE__ */ leaf('(database driver)');
/** Running time that no sample fell in. */
export const NOT_SAMPLED: Place = /* @__PURE__ */ leaf('(not sampled)');
