import type { Attributes, Message } from '@splitwatch/core';
import { addErrorsAndSource, type Client, type CoreApi, type ScopeHandle } from '@splitwatch/core/internal';
import { hasFailed } from '@splitwatch/formatters/internal';
import { cutWithMark, type Flow, realTimers, type Status } from '@splitwatch/runtime';
import { type Head, type Incoming, isHtml, isNavigation, pastRequest, pathOf } from '../exchange/exchange.ts';
import type { KeepOptions, ProfilerOptions } from '../options/options.ts';
import { labelOf } from '../stores/route-label.ts';
import type { ViewerContext } from '../viewer/viewer-context.ts';
import { forgetCulprit } from './crashes.ts';
import { isGraphqlPost, mayBeGraphql, operationOf } from './graphql.ts';
import { GraphqlAnswer } from './graphql-answer.ts';
import { serverNames } from './process-wide.ts';
import { carryRedirect, dropCarried, isRedirect, leadsToPage, leadsToToolbar, markNavigation } from './redirects.ts';
import { captureRequest, type Ending, safeUrl } from './request-attributes.ts';
import { MAX_SERVER_TIMING, serverTiming } from './server-timing.ts';
import { isStream, type SentHead } from './streams.ts';

/** `keep-if-busy` is for what looks like a static file: it is kept only if it failed, or the app timed some work. */
export type Recording = 'none' | 'keep' | 'keep-if-notable' | 'keep-if-busy';

const MAX_ROUTE_BYTES = 512;
/** Beside a request that took longer than this, making its profile at once costs nothing to speak of. */
const QUICK_MS = 20;
/** A timer or a connection keeps the flow that made it, long after its errors have ceased to be that request's. */
const BLAME_MS = 30_000;

/** The settings and stores that all visits of one profiler share. */
export interface VisitContext extends ViewerContext {
  readonly core: CoreApi;
  readonly toolbar: boolean;
  readonly keep: KeepOptions;
  readonly sampling: ProfilerOptions['sampling'];
  readonly memory: ProfilerOptions['memory'];
  /** Neither the client nor the app's log sees a sign of the profiler, and no profile is stored. */
  readonly silent: boolean;
  /** With the option `redirectMessages`: for each request, the messages of those that redirected to it. */
  readonly earlierMessages: WeakMap<Incoming, Message[]> | undefined;
}

/** One request on its way through the app, recorded or not. */
export class Visit implements Client {
  readonly profiler: VisitContext;
  request: Incoming;
  readonly hasAccess: boolean;
  /** Undefined where nothing is recorded, and after `release`. */
  scope: ScopeHandle | undefined;
  flow: Flow | undefined;
  /** What an adapter saw thrown. */
  thrown: unknown;
  /** Set by the adapter. It gives nothing until the response has begun. */
  sentHead: (() => SentHead | undefined) | undefined;
  route: string | undefined;
  /** A copy of the body, where that may be GraphQL. */
  bodyChunks: Uint8Array[] | undefined;
  /** Given where the request may be GraphQL. */
  graphql: GraphqlAnswer | undefined;
  /** The app's own profiler has taken the request over. */
  abandoned = false;
  readonly #recording: Recording;
  /** Read now, since a socket that has closed no longer knows it. */
  readonly #address: string | undefined;
  /** Its server's name as an attribute, if that has one. */
  readonly #server: { server: string } | undefined;
  #id: string | undefined;
  #quick = false;
  #showedEarlier = false;
  #posted = false;
  #ended = false;
  /** Until when an uncaught error in its flow is stored, once the response is over. */
  #blamedUntil = 0;

  constructor(profiler: VisitContext, request: Incoming, hasAccess: boolean, recording: Recording) {
    this.profiler = profiler;
    this.request = request;
    this.hasAccess = hasAccess;
    this.#recording = recording;
    this.#address = request.message?.socket?.remoteAddress;
    const server = serverNames().get(Reflect.get(request.message?.socket ?? {}, 'server'));
    this.#server = server === undefined ? undefined : { server };
    const { core } = profiler;
    const record = recording !== 'none';
    const url = record ? safeUrl(core, request.url) : '';
    const name = record ? `${request.method} ${pathOf(url)}` : '';
    const { scope, flow } = core.open(name, {
      record,
      client: profiler.silent ? undefined : this,
      ambient: profiler.silent ? undefined : () => this.#ambient(),
      request: profiler,
      unseen: profiler.silent,
      attributesIfCutOff: () => this.#describe(this.#ending(true))(),
    });
    if (scope !== undefined) scope.attributes = { method: request.method, url, ...this.#server };
    if (scope !== undefined && mayBeGraphql(request)) {
      this.graphql = new GraphqlAnswer(() => isGraphqlPost(this.request) || this.#operation() !== undefined);
    }
    this.scope = scope;
    this.flow = flow;
  }

  /** The id of its profile, if it has one. */
  get id(): string {
    this.#id ??= this.scope?.id ?? process.getBuiltinModule('node:crypto').randomUUID();
    return this.#id;
  }

  /** Whether the response gets our headers, and perhaps the toolbar. */
  get isShown(): boolean {
    return this.hasAccess && this.scope !== undefined && this.#recording === 'keep';
  }

  status(status: Status): void {
    if (this.#ended || this.scope === undefined) return;
    this.#posted = true;
    this.profiler.board.post(this.id, this.scope.name, this.scope.elapsed, status);
  }

  takeEarlierMessages(): Message[] {
    this.#showedEarlier = true;
    return this.profiler.earlierMessages?.get(this.request) ?? [];
  }

  /** Adds our headers to a response that `isShown`. */
  stamp(head: Head): void {
    const { scope } = this;
    if (scope === undefined) return;
    const { elapsed } = scope;
    this.#quick = elapsed < QUICK_MS && !scope.anyRunning;
    head.set('X-Splitwatch-Id', this.id);
    const theirs = head.get('server-timing');
    const lead = theirs ? `${theirs}, ` : '';
    head.set('Server-Timing', lead + serverTiming(scope.totals(), elapsed, MAX_SERVER_TIMING - lead.length));
    const { request } = this;
    const { toolbar, earlierMessages } = this.profiler;
    if (isRedirect(head)) {
      const location = safeUrl(this.profiler.core, String(head.get('location')).replace(/#.*/, ''));
      scope.attributes = { location, ...scope.attributes };
      // An app that asks for `redirectMessages` may show them to any client.
      const isWanted = earlierMessages === undefined ? toolbar && leadsToToolbar(request) : leadsToPage(request);
      if (isWanted) carryRedirect(request, head, this.id);
      return;
    }
    if (toolbar) markNavigation(request, head);
    // The redirects have ended here, also where this is a download or other data with no toolbar to list them.
    if (earlierMessages === undefined && isNavigation(request)) dropCarried(request, head);
    if (earlierMessages?.has(request) && (this.#showedEarlier || isHtml(head.get('content-type')))) {
      dropCarried(request, head);
    }
  }

  /** The response is over, whole or not. Never throws. */
  end(aborted: boolean, crashed = false): void {
    const { scope, profiler } = this;
    const { core, archive } = profiler;
    if (this.#ended || scope === undefined) return;
    this.#ended = true;
    this.#blamedUntil = realTimers.now() + BLAME_MS;
    forgetCulprit(this);
    if (this.#posted) profiler.board.remove(this.id);
    try {
      const duration = scope.end();
      const ending = this.#ending(aborted, crashed);
      const isKept = !profiler.silent && this.#isWorthKeeping(scope, duration, ending);
      const attributes = isKept || core.hasEndListeners ? this.#describe(ending) : undefined;
      const isQuick = this.#quick && !aborted && !this.#posted;
      const label = (): string => this.#label(scope);
      core.announceEnd(scope, { attributes, label, ...(isKept && archive.receiver(isQuick || scope.isSampled)) });
    } catch (thrown) {
      profiler.report(thrown);
    }
  }

  /** An error in its flow has reached the process. After the response, it gets a profile of its own. */
  noteUncaught(error: unknown, crashed: boolean): void {
    if (this.scope !== undefined && !this.#ended) {
      this.thrown = error;
      return;
    }
    forgetCulprit(this);
    const { core, archive, keep, silent, report } = this.profiler;
    const isWanted = this.#recording !== 'keep-if-notable' || keep.failed === true;
    if (silent || !isWanted || realTimers.now() > this.#blamedUntil) return;
    this.#blamedUntil = 0;
    try {
      const { request } = this;
      const name = `${request.method} ${pathOf(safeUrl(core, request.url))}`;
      const ending = { status: undefined, aborted: false, crashed, error };
      const given = { ...this.#server, ...(this.route !== undefined && { route: this.route }) };
      const attributes = captureRequest(core, request, ending, given)();
      archive.save(
        addErrorsAndSource({ ...core.newScope(name).profile(), attributes, follows: this.id }, core.options),
      );
    } catch (thrown) {
      report(thrown);
    }
  }

  endInCrash(): void {
    this.end(true, true);
  }

  /**
   * Lets go of what was recorded, once no event is left to come. A request and its response often linger until a full
   * garbage collection, and would drag the scope along. The reverse holds too: the scope lasts as long as any connection
   * or promise that was made in its flow.
   */
  release(): void {
    if (this.scope !== undefined) this.#id = this.scope.id;
    try {
      if (this.#ended) this.request = pastRequest(this.request);
    } catch (thrown) {
      this.profiler.report(thrown);
    }
    this.thrown = undefined;
    this.sentHead = undefined;
    this.scope?.end();
    this.scope = undefined;
    this.flow = undefined;
    this.bodyChunks = undefined;
    this.graphql = undefined;
  }

  /** Ends it without a profile, and leaves the response alone from here on. */
  abandon(): void {
    this.abandoned = true;
    if (this.#posted) this.profiler.board.remove(this.id);
    this.release();
  }

  #ending(aborted: boolean, crashed = false): Ending {
    const { request } = this;
    const head = this.sentHead?.();
    const failure = this.graphql?.failure();
    const thrown = this.thrown ?? request.error() ?? this.scope?.attributes?.error;
    // What a GraphQL server throws to refuse a query says less than its answer.
    const error = (head?.status ?? 0) >= 500 ? (thrown ?? failure?.error) : (failure?.error ?? thrown);
    const stream = isStream(request, head, aborted && error === undefined);
    return { status: head?.status, aborted, crashed, error, graphqlErrors: failure?.count, stream };
  }

  #operation(): string | undefined {
    const { request, bodyChunks } = this;
    return (
      operationOf(request, request.body()) ?? (bodyChunks && operationOf(request, String(Buffer.concat(bodyChunks))))
    );
  }

  /** Names the scope after its GraphQL operation, if it has one, and gives the function that makes its attributes. */
  #describe(ending: Ending): () => Attributes {
    const { scope, request } = this;
    const operation = this.#operation();
    if (scope !== undefined && operation !== undefined) {
      scope.name = `${scope.name} (${operation})`;
      scope.attributes = { operation, ...scope.attributes };
    }
    return captureRequest(this.profiler.core, request, ending, scope?.attributes);
  }

  #label({ name, attributes }: ScopeHandle): string {
    return labelOf(name, { ...attributes, route: attributes?.route ?? this.request.route() });
  }

  #isWorthKeeping(scope: ScopeHandle, duration: number, ending: Ending): boolean {
    if (this.#recording === 'keep') return true;
    const failed = hasFailed(ending);
    if (this.#recording === 'keep-if-busy') return failed || scope.totals().length > 0;
    const { keep } = this.profiler;
    return duration >= (keep.slow ?? Infinity) || (failed && keep.failed === true);
  }

  #ambient(): Attributes {
    const { request } = this;
    const attributes: Attributes = { requestId: this.id };
    const client = request.client() ?? this.#address;
    if (client !== undefined) attributes.client = cutWithMark(client, MAX_ROUTE_BYTES);
    const route = this.route ?? request.route();
    attributes.route = cutWithMark(route ?? pathOf(request.url), MAX_ROUTE_BYTES);
    return attributes;
  }
}
