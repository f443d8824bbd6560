import type { IncomingHttpHeaders } from 'node:http';
import type { Finding, Message, Profile, TimerRow } from '@splitwatch/formatters';
import type { PendingAwait } from '@splitwatch/formatters/internal';
import type { Attributes, Flow, Status, Value } from '@splitwatch/runtime';
import type { DebugOptions } from '../options/options.ts';
import type { SamplingOption } from '../options/sampling-option.ts';
import type { SpanImport } from './foreign-span.ts';

/** Whoever waits for the answer to an HTTP request. */
export interface Client {
  /** Without access, `generateOutput()` gives nothing and no status is sent. */
  readonly hasAccess: boolean;
  /** As given to `setAttributes`. Log entries carry it, also where nothing is recorded. */
  route?: string;
  status(status: Status): void;
  /** Those of the requests that redirected here, for `generateOutput()` to show first. */
  takeEarlierMessages?(): Message[];
}

/** How to open a scope. */
export interface ScopeSettings {
  /** Whether to record. Nothing is recorded while the Debug is switched off. */
  record: boolean;
  client: Client | undefined;
  /** Makes it a request of its own for the event log, whose entries carry these attributes. */
  ambient?: (() => Attributes) | undefined;
  /** No listener hears of it, since its owner reports it in another form. */
  unlisted?: boolean;
  /** The program has not asked for it, so `die` acts as it would without it. */
  unseen?: boolean;
  /** It is no part of the scope in whose flow it starts, as an event is none of the request that carried it. */
  apart?: boolean;
  /** Its attributes for a listener that stops while it is still open. Default: its own. */
  attributesIfCutOff?: () => Attributes;
  /**
   * Marks it as an HTTP request, which is sampled by this option or else by the Debug's. Without either it gets
   * `loopBusy`.
   */
  request?: { sampling?: SamplingOption | undefined; memory?: boolean | undefined };
}

/** What the owner of a scope says at its end. */
export interface Ending {
  /** They take the place of the scope's own. */
  attributes?: () => Attributes;
  /** It turned out to be of no interest, so the listeners hear only of its follow-ups. */
  unlisted?: boolean;
  /** What scopes of its kind have in common, such as a route. Default: its name. */
  label?: () => string;
  /** Gets the function that makes the profile. */
  onEnd?: (profile: () => Profile) => void;
  /**
   * When `onEnd` wants the profile. Samples cost less to read for many scopes together, so with `soon` a busy process
   * calls `onEnd` a moment later. With `lazily` it is called at once, and puts the reading off by itself. Default: `now`.
   */
  wanted?: 'now' | 'soon' | 'lazily';
  /** Gets each profile of work that goes on after the end, unless that is only a few plain messages. */
  onFollowUp?: (profile: Profile) => void;
}

/** A scope that has ended, or the work that went on after it, whose profile has `follows`. */
export interface EndedScope {
  /** It is made when it is first read, which may be later. */
  readonly profile: Profile;
  isRequest: boolean;
  /** It is a follow-up that is not worth a profile of its own. */
  isMinor?: boolean;
  /** When the profile starts, by `performance.now()`. */
  origin: number;
}

/** The HTTP request that opened a socket. */
export interface Handshake {
  url: string;
  headers: IncomingHttpHeaders;
}

export interface JobSettings {
  /** Samples each job, a `debug.scope` too, while it is open. */
  sampling?: SamplingOption;
  /** True for a socket whose messages are to be left out. */
  ignoresSocket?(handshake: Handshake): boolean;
  /** Hears, perhaps many times, that the program waits for jobs. */
  onWaiting?(): void;
}

/** A scope, as the other packages see it. */
export interface ScopeHandle {
  readonly id: string;
  name: string;
  attributes: Attributes | undefined;
  /** When it started, by `performance.now()`. */
  readonly realOrigin: number;
  /** Milliseconds since it started. */
  readonly elapsed: number;
  readonly anyRunning: boolean;
  readonly isSampled: boolean;
  /** Each row's count and total, in no order. It costs far less than a profile. */
  totals(): Pick<TimerRow, 'group' | 'name' | 'count' | 'total'>[];
  problem(kind: string, message: string): void;
  /** Stops its clock and its sampling, and gives its duration. Unless `announceEnd` follows, nobody hears of it. */
  end(): number;
  profile(): Profile;
}

/** All that http, cli and integrations use of a Debug beyond its public methods. `coreOf(debug)` gives it. */
export interface CoreApi {
  /** Of this interface. See other-versions.ts. */
  readonly version: number;
  readonly options: Readonly<DebugOptions>;
  /** Tells the Debug's `onError` of a failure of ours. Never throws. */
  readonly report: (error: unknown) => void;
  /** The scope and the client of the current async flow. */
  context(): { readonly scope: ScopeHandle | undefined; readonly client: Client | undefined };
  /** A new scope, and the flow in which calls go to it. Pass that to `callThrough`. */
  open(name: string, settings: ScopeSettings): { scope: ScopeHandle | undefined; flow: Flow };
  /** Ends a scope, and tells its owner and the listeners. Never throws. */
  announceEnd(scope: ScopeHandle, ending: Ending): void;
  /**
   * Hears the end of each scope of this Debug, and of each request in the process. The function that it returns stops
   * this, once the listener has heard of the scopes that are still open, as they stand.
   */
  onScopeEnd(listener: (ended: EndedScope) => void, only?: 'jobs'): () => void;
  /** From here on, each job of a queue and each event or message of a socket is a scope. A later call adds settings. */
  recordJobs(settings: JobSettings): void;
  /** Whether anyone has called `onScopeEnd`, on any Debug. */
  readonly hasEndListeners: boolean;
  /** Makes the announcements that are waiting for their samples. */
  flushEnds(): void;
  /** From here on, the root scope's samples are those of the whole thread, whichever scope runs. `byLine` is `--lines`. */
  sampleWholeThread(options?: { byLine?: boolean | undefined }): void;
  /** Those of the root scope, while it is sampled. */
  pendingAwaits(): PendingAwait[];
  /** From here on, each scope but the root records memory. `onGrowth` hears of a leak at each reading that confirms it. */
  meterScopes(onGrowth: (finding: Finding) => void): void;
  /** Tells the sampler that the running code has just spent this long waiting for work of ours. */
  countAsOverhead(milliseconds: number): void;
  /** A scope that no call goes to. */
  newScope(name: string): ScopeHandle;
  /** A bounded, redacted copy of a value. */
  value(given: unknown): Value;
  /** A bounded, redacted copy of an object's properties. */
  attributes(given: object): Attributes;
  redactUrl(url: string): string;
  /** Records another tracer's spans, until they are released. `active` gives that tracer's current span. */
  importSpans(active: () => object | undefined): SpanImport;
}
