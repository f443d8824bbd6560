import {
  type Attributes,
  type CapturedStack,
  type LogContext,
  preciseNow,
  type Value,
  type ValuePolicy,
  weighShared,
} from '@splitwatch/runtime';
import { CallData } from './call-data.ts';
import type { Entry } from './entry.ts';
import type { Matcher } from './filter.ts';
import type { Level, Levels } from './levels.ts';
import { Router } from './router.ts';

/** An event whose arguments have been copied, and whose stack, if any, is not yet mapped to the source. */
export interface Draft {
  readonly level: Level;
  readonly message: string;
  readonly source: string;
  readonly category: string;
  readonly data: CallData;
  readonly stack: CapturedStack | undefined;
  /** Whether the stack's first frame is to be the entry's `location`. */
  readonly located: boolean;
  /** Whether the stack is to be the entry's `stackTrace`. */
  readonly traced: boolean;
  readonly raw: boolean;
  readonly kind?: string;
}

interface Automatic {
  readonly matcher: Matcher;
  readonly attributes: Attributes | (() => unknown);
}

/** What a log shares with its children: the way from a draft to the writers. */
export class Pipeline {
  readonly router: Router;
  readonly levels: Levels;
  readonly automatic: Automatic[] = [];
  policy: ValuePolicy;
  location = false;
  /** Sees each entry of the log's own methods, whatever the rules say. Debug records them this way. */
  tap: ((draft: Draft) => void) | undefined = undefined;
  readonly #clock: (() => number) | undefined;
  #computing = false;

  constructor(levels: Levels, policy: ValuePolicy, onError?: (error: Error) => void, clock?: () => number) {
    this.router = new Router(onError);
    this.levels = levels;
    this.policy = policy;
    this.#clock = clock;
  }

  /** Whether nothing but a writer could need an entry. */
  get takesDirect(): boolean {
    const bare = this.tap === undefined && this.#clock === undefined && !this.location && this.automatic.length === 0;
    return bare && this.router.takesDirect;
  }

  /** Puts the automatic attributes, and those of the context, beneath the draft's own. */
  complete(draft: Draft, context: LogContext | undefined): void {
    let beneath = context?.attributes;
    for (let index = 0; index < this.automatic.length; index++) {
      const { matcher, attributes } = this.automatic[index] as Automatic;
      if (!matcher.matches(draft.level.rank, draft.source, draft.category)) continue;
      beneath = { ...beneath, ...(typeof attributes === 'function' ? this.#compute(attributes) : attributes) };
    }
    if (beneath === undefined) return;
    draft.data.attributes = { ...beneath, ...draft.data.attributes };
    // Only a tap keeps drafts, within a number of bytes.
    if (this.tap !== undefined) for (const key in beneath) draft.data.bytes += weighShared(beneath[key] as Value);
  }

  /** Makes the entry for a completed draft, and routes it. */
  send(draft: Draft, context: LogContext | undefined): void {
    const { router } = this;
    if (router.routes.length === 0) return;
    const { data, stack } = draft;
    const entry: Entry = {
      time: this.#clock !== undefined ? this.#clock() : router.needsPreciseTime ? preciseNow() : Date.now(),
      level: draft.level.name,
      rank: draft.level.rank,
      source: draft.source,
      category: draft.category,
      message: draft.message,
      attributes: context?.ambient === undefined ? data.attributes : { ...context.ambient(), ...data.attributes },
    };
    if (data.location !== undefined) entry.location = data.location;
    if (stack !== undefined) addFrames(entry, stack, draft);
    if (draft.raw) entry.raw = true;
    if (draft.kind !== undefined && draft.kind !== 'log') entry.kind = draft.kind;
    router.send(entry);
  }

  #compute(supply: () => unknown): Attributes | undefined {
    // A supplier that logs would otherwise call itself.
    if (this.#computing) return undefined;
    this.#computing = true;
    try {
      return new CallData(this.policy).read(supply()).attributes;
    } catch (thrown) {
      this.router.report(thrown);
      return undefined;
    } finally {
      this.#computing = false;
    }
  }
}

/** Getters, so that frames are mapped to the source only if a writer reads them. */
function addFrames(entry: Entry, stack: CapturedStack, { located, traced }: Draft): void {
  if (located && entry.location === undefined) {
    Object.defineProperty(entry, 'location', { enumerable: true, get: () => stack.location() });
  }
  if (traced) Object.defineProperty(entry, 'stackTrace', { enumerable: true, get: () => stack.frames() });
}
