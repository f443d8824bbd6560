import { Debug, type Message } from '@splitwatch/core';
import type { CoreApi } from '@splitwatch/core/internal';
import { coreOf } from '@splitwatch/core/internal';
import { isLocal } from '../access/local.ts';
import { type Guard, guardBy } from '../access/predicate.ts';
import { Secret } from '../access/secret.ts';
import { type Answer, type Incoming, isUnder, pathOf } from '../exchange/exchange.ts';
import { checkProfilerOptions } from '../options/check-options.ts';
import type { KeepOptions, ProfilerOptions } from '../options/options.ts';
import { Archive } from '../stores/archive.ts';
import { MemoryStore } from '../stores/memory-store.ts';
import { toolbarScript } from '../toolbar/script.ts';
import { StatusBoard } from '../toolbar/status-board.ts';
import { answerOwnRoute } from '../viewer/routes.ts';
import { watchCrashes } from './crashes.ts';
import { profilers, takeFromFronts } from './process-wide.ts';
import { redirectMessages } from './redirect-messages.ts';
import { carriedIds, leadsToPage } from './redirects.ts';
import { safeUrl } from './request-attributes.ts';
import { type Recording, Visit, type VisitContext } from './visit.ts';

/** What every adapter shares: who has access, which requests are ours, and which are recorded. */
export class Profiler implements VisitContext {
  readonly core: CoreApi;
  readonly basePath: string;
  readonly toolbar: boolean;
  readonly editor: ProfilerOptions['editor'];
  readonly keep: KeepOptions;
  readonly sampling: ProfilerOptions['sampling'];
  readonly memory: ProfilerOptions['memory'];
  readonly secret: Secret | undefined;
  readonly archive: Archive;
  readonly board = new StatusBoard();
  readonly report: (error: unknown) => void;
  readonly earlierMessages: WeakMap<Incoming, Message[]> | undefined;
  readonly silent: boolean = false;
  readonly #guard: Guard;
  readonly #ignore: readonly (string | RegExp)[];
  #watchesCrashes = false;

  constructor(options: ProfilerOptions<never>) {
    checkProfilerOptions(options);
    const { access, debug = Debug.getInstance(), store = new MemoryStore() } = options;
    this.core = coreOf(debug);
    this.report = this.core.report;
    this.basePath = options.basePath ?? '/_splitwatch';
    this.toolbar = options.toolbar ?? true;
    this.earlierMessages = options.redirectMessages ? new WeakMap() : undefined;
    this.editor = options.editor;
    this.keep = { ...options.keep };
    this.sampling = typeof options.sampling === 'object' ? { ...options.sampling } : options.sampling;
    this.memory = options.memory;
    this.archive = new Archive(store, this.report, options.onEnd);
    this.#ignore = [...(options.ignore ?? [])];
    this.announce();
    // Prepared now, so that the first page's profile does not include it.
    if (this.toolbar && this.core.options.enabled) toolbarScript();
    if (typeof access === 'object') {
      this.secret = new Secret(access);
      this.#guard = this.secret.admits.bind(this.secret);
    } else {
      this.#guard = access === 'local' ? isLocal : guardBy(access, this.report);
    }
  }

  /** Tells a profiler in front of the app's servers that the app has this one of its own. */
  protected announce(): void {
    profilers().basePaths.add(this.basePath);
  }

  safeUrl(url: string): string {
    return safeUrl(this.core, url);
  }

  /** The visit of the current async flow. */
  current(): Visit | undefined {
    return this.core.context().client as Visit | undefined;
  }

  /** False where a profiler of the app's further out, as in an app that mounts another, has this request already. */
  takes(request: Incoming): boolean {
    takeFromFronts(request.message);
    const visit = this.current();
    if (visit === undefined || visit.abandoned) return true;
    const outer = visit.request;
    return outer.native !== request.native && (outer.message === undefined || outer.message !== request.message);
  }

  /** Never throws or rejects. */
  admits(request: Incoming): boolean | Promise<boolean> {
    const access = this.core.options.enabled && this.#guard(request);
    if (access === false || this.earlierMessages === undefined || !leadsToPage(request)) return access;
    const ids = carriedIds(request);
    return ids.length === 0 ? access : this.#loadEarlierMessages(request, ids, access);
  }

  /** `generateOutput()` cannot wait for the store, so the request waits before it starts. */
  async #loadEarlierMessages(request: Incoming, ids: string[], access: boolean | Promise<boolean>): Promise<boolean> {
    if (!(await access)) return false;
    if (isUnder(pathOf(request.url), this.basePath)) return true;
    this.earlierMessages?.set(request, await redirectMessages(this.archive, ids, this.report));
    return true;
  }

  /** Our own response, or undefined where the request is the app's. It never rejects. */
  answer(request: Incoming, hasAccess: boolean): Promise<Answer> | undefined {
    if (!request.url.startsWith(this.basePath) || !this.core.options.enabled) return undefined;
    const path = pathOf(request.url);
    if (!isUnder(path, this.basePath)) return undefined;
    this.core.flushEnds();
    return answerOwnRoute(this, request, path.slice(this.basePath.length), hasAccess);
  }

  open(request: Incoming, hasAccess: boolean): Visit {
    const visit = new Visit(this, request, hasAccess, this.recording(request, hasAccess));
    if (visit.scope !== undefined && !this.#watchesCrashes) {
      this.#watchesCrashes = true;
      watchCrashes(this);
    }
    return visit;
  }

  protected recording(request: Incoming, hasAccess: boolean): Recording {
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
