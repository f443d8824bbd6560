/** A callback has its stack checked each time that it has made so many more promises. */
const CHECK_EVERY = 64;
/** As arguments, these take 128 KB of the stack. */
let filler: unknown[] | undefined;

function stackHasRoom(): boolean {
  try {
    filler ??= new Array(16_384).fill(0);
    Reflect.apply(() => {}, undefined, filler);
    return true;
  } catch {
    return false;
  }
}

/**
 * The hook that hears of each new promise. Where there are two such hooks, as with AsyncLocalStorage before Node 24,
 * Node ends the process if the stack overflows in one. An endless recursion of async functions should only throw, so
 * this hook steps aside near the end of the stack, until the next callback.
 */
export class InitHook {
  #install: (() => () => void) | undefined;
  #remove: (() => void) | undefined;
  #made = 0;

  constructor(init: (promise: object, parent: object | undefined) => void) {
    this.#install = () => process.getBuiltinModule('node:v8').promiseHooks.onInit(init) as () => void;
    this.restart();
  }

  /** A callback starts. */
  restart(): void {
    this.#made = 0;
    this.#remove ??= this.#install?.();
  }

  /** The hook calls this first, and does nothing more if it gives false. */
  hasRoom(): boolean {
    if (++this.#made % CHECK_EVERY !== 0 || stackHasRoom()) return true;
    this.#stepAside();
    return false;
  }

  stop(): void {
    this.#install = undefined;
    this.#stepAside();
  }

  #stepAside(): void {
    this.#remove?.();
    this.#remove = undefined;
  }
}
