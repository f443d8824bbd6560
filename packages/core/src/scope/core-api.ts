import type { Message, Profile, TimerRow } from '@splitwatch/formatters';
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
  ambient?: () => Attributes;
  /** Keeps it from `onOpen`, since its owner reports it in another form. */
  unlisted?: boolean;
  /**
   * Marks it as an HTTP request, which must get an `end()`. It is sampled by this option or else by the Debug's. Without
   * either it gets `loopBusy`.
   */
  request?: { sampling?: SamplingOption | undefined };
}

/** A scope, as the other packages see it. */
export interface ScopeHandle {
  readonly id: string;
  name: string;
  attributes: Attributes | undefined;
  /** Milliseconds since it started. */
  readonly elapsed: number;
  readonly anyRunning: boolean;
  /** Each row's count and total, in no order. It costs far less than a profile. */
  totals(): Pick<TimerRow, 'group' | 'name' | 'count' | 'total'>[];
  problem(kind: string, message: string): void;
  /** Fixes its duration, and its samples, for later profiles. Gives the duration. */
  end(): number;
  profile(): Profile;
  readonly isSampled: boolean;
  /** After `end()`: takes a profile now, and gives the function that adds its samples, which costs less a little later. */
  profileWithSamplesLater(): () => Profile;
}

/** All that http, cli and integrations use of a Debug beyond its public methods. `coreOf(debug)` gives it. */
export interface CoreApi {
  /** Of this interface. See other-versions.ts. */
  readonly version: number;
  readonly options: Readonly<DebugOptions>;
  /** Sees each scope that `open` makes. The command line collects them this way. */
  onOpen: ((scope: ScopeHandle) => void) | undefined;
  /** Tells the Debug's `onError` of a failure of ours. Never throws. */
  readonly report: (error: unknown) => void;
  /** The scope and the client of the current async flow. */
  context(): { readonly scope: ScopeHandle | undefined; readonly client: Client | undefined };
  /** A new scope, and the flow in which calls go to it. Pass that to `callThrough`. */
  open(name: string, settings: ScopeSettings): { scope: ScopeHandle | undefined; flow: Flow };
  /** From here on, the root scope's samples are those of the whole thread, whichever scope runs. */
  sampleWholeThread(): void;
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
