import { Debug } from '@splitwatch/core';
import type { Recorder } from '@splitwatch/core/internal';
import { isLocal } from './access/local.ts';
import { type Guard, guardBy } from './access/predicate.ts';
import { Secret } from './access/secret.ts';
import { checkProfilerOptions } from './check-options.ts';
import { type Answer, type Incoming, isUnder, pathOf } from './exchange.ts';
import type { KeepOptions, ProfilerOptions } from './options.ts';
import { StatusBoard } from './status-board.ts';
import { Archive } from './stores/archive.ts';
import { MemoryStore } from './stores/memory-store.ts';
import { toolbarScript } from './toolbar/script.ts';
import { answerOwnRoute } from './viewer/routes.ts';
import { type Recording, Visit } from './visit.ts';

/** What every adapter shares: who has access, which requests are ours, and which are recorded. */
export class Profiler {
  readonly recorder: Recorder;
  readonly basePath: string;
  readonly toolbar: boolean;
  readonly editor: ProfilerOptions['editor'];
  readonly keep: KeepOptions;
  readonly secret: Secret | undefined;
  readonly archive: Archive;
  readonly board = new StatusBoard();
  /** Tells the Debug's `onError` of a failure of ours, which must never become the app's. */
  readonly report: (error: unknown) => void;
  readonly #guard: Guard;
  readonly #ignore: readonly (string | RegExp)[];

  constructor(options: ProfilerOptions<never>) {
    checkProfilerOptions(options);
    const { access, debug = Debug.getInstance(), store = new MemoryStore() } = options;
    this.recorder = debug.recorder;
    this.report = this.recorder.log.pipeline.router.report;
    this.basePath = options.basePath ?? '/_splitwatch';
    this.toolbar = options.toolbar ?? true;
    this.editor = options.editor;
    this.keep = { ...options.keep };
    this.archive = new Archive(store, this.report, options.onEnd);
    this.#ignore = [...(options.ignore ?? [])];
    // Prepared now, so that the first page's profile does not include it.
    if (this.toolbar && this.recorder.options.enabled) toolbarScript();
    if (typeof access === 'object') {
      this.secret = new Secret(access);
      this.#guard = this.secret.admits.bind(this.secret);
    } else {
      this.#guard = access === 'local' ? isLocal : guardBy(access, this.report);
    }
  }

  /** Whether a profiler further out, as in an app that mounts another, has this request already. */
  isOpen(request: Incoming): boolean {
    const outer = (this.recorder.context().client as Visit | undefined)?.request;
    if (outer === undefined) return false;
    return outer.native === request.native || (outer.message !== undefined && outer.message === request.message);
  }

  /** Never throws or rejects. */
  admits(request: Incoming): boolean | Promise<boolean> {
    return this.recorder.options.enabled && this.#guard(request);
  }

  /** Our own response, or undefined where the request is the app's. It never rejects. */
  answer(request: Incoming, hasAccess: boolean): Promise<Answer> | undefined {
    if (!request.url.startsWith(this.basePath) || !this.recorder.options.enabled) return undefined;
    const path = pathOf(request.url);
    if (!isUnder(path, this.basePath)) return undefined;
    return answerOwnRoute(this, request, path.slice(this.basePath.length), hasAccess);
  }

  open(request: Incoming, hasAccess: boolean): Visit {
    return new Visit(this, request, hasAccess, this.#recording(request, hasAccess));
  }

  #recording(request: Incoming, hasAccess: boolean): Recording {
    const { slow, failed, sample } = this.keep;
    const always = hasAccess || (sample !== undefined && Math.random() < sample);
    if (!always && slow === undefined && failed !== true) return 'none';
    if (this.#ignore.length > 0 && this.#ignores(pathOf(request.url))) return 'none';
    return always ? 'keep' : 'keep-if-notable';
  }

  #ignores(path: string): boolean {
    return this.#ignore.some((item) => (typeof item === 'string' ? isUnder(path, item) : path.search(item) >= 0));
  }
}
