import type { Attributes, Frame, Value } from '@splitwatch/runtime';
import type { CodePlace, Sampled } from './sampled.ts';
import type { Hung, Stuck } from './stuck.ts';
import type { WholeNumber } from './whole-number.ts';

/**
 * What one request, job or script recorded, as plain JSON data in format version 1. Times are milliseconds. Readers
 * ignore fields that they don't know.
 */
export interface Profile {
  version: 1;
  id: string;
  name: string;
  /**
   * ISO 8601.
   * @title an ISO 8601 time
   * @pattern ^(\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$
   */
  startedAt: string;
  duration: number;
  attributes: Attributes;
  /** Oldest first. */
  messages: Message[];
  /** In the order in which each first started. */
  timers: TimerRow[];
  /** In the order in which they started, so a parent comes before its children. */
  spans: Span[];
  /** The costliest first. */
  findings: Finding[];
  /** Its different errors, the one that ended it first. It is missing where there is none, and in older profiles. */
  errors?: Cause[];
  problems: Problem[];
  dropped: Dropped;
  /** The totals of the queries, commands and outgoing calls, with those that got no span. Older profiles lack it. */
  calls?: CallTotal[];
  /** From `splitwatch run`: the time of loading modules, the greatest `self` first. */
  imports?: ImportRow[];
  /** Given where this is the work that a request left behind after its response: the id of that request's profile. */
  follows?: string;
  /** Given in a stored request's profile: the process that served it, by which the viewer knows of restarts. */
  process?: ServerProcess;
  /** Given where sampling was on. */
  sampled?: Sampled;
  /** Given where the option `memory` was on. */
  memory?: Memory;
  /** Given for a request that was not sampled: the time during it in which the event loop was busy, for anyone. */
  loopBusy?: number;
  /** From `splitwatch run` on Linux: how long the thread had a processor, and how long it was ready but had none. */
  cpu?: {
    used: number;
    waited: number;
    /** How long it waited while it started and ended, outside `duration`. A parent waits for that too. */
    waitedOutside?: number;
  };
  /** From `splitwatch run`: where the thread was, if a signal came while it did not return to its event loop. */
  stuck?: Stuck;
  /** From `splitwatch run`: what the process waited for, if a signal came while its event loop was turning, or an await could never end. */
  hung?: Hung;
  /** From `splitwatch run` on a server: the requests of all its processes, the greatest `total` first. */
  routes?: RouteRow[];
  /** From `splitwatch run`: like `routes`, for the responses that stay open by design, such as event streams. */
  streams?: RouteRow[];
  /** From `splitwatch run`: like `routes`, for the scopes that are not requests. `route` holds the scope's name. */
  jobs?: RouteRow[];
  /** From `splitwatch run`: the other processes and worker threads, in the order in which they started. */
  children?: ChildProfile[];
}

/** What a scope allocated on the heap, whether it was kept or not. The contents of Buffers lie outside the heap. */
export interface Memory {
  /** In bytes. A root scope counts the whole thread, and any other leaves out the scopes within it. */
  allocated: number;
  /** Given for a root scope: estimates from samples, the greatest first. */
  functions?: AllocatingFunction[];
  /** `functions` lacks the garbage of the time in which leaks were searched for. */
  partial?: true;
}

/** The bytes that one function allocated, itself or through built-ins and Node. `line` is where the function starts. */
export interface AllocatingFunction extends CodePlace {
  bytes: number;
}

/** One start of a server. */
export interface ServerProcess {
  /** Stands for the machine or container, within which `pid` is unique. */
  host: string;
  pid: WholeNumber;
  /** ISO 8601. */
  startedAt: string;
  /** The path of its main script. */
  script: string;
  /** Given for a worker of a cluster: the primary's pid. */
  primary?: WholeNumber;
}

/** What a span stands for, whatever its group is called: an SQL query, another database's command, or an outgoing call. */
export type CallKind = 'query' | 'command' | 'http' | (string & {});

/** All calls of one kind. Each time is wall time, in which calls that overlap count once. */
export interface CallTotal {
  call: CallKind;
  count: WholeNumber;
  /** The time during which a server was working on at least one of them. */
  time: number;
  /** The time during which at least one was waiting for a connection. */
  queued?: number;
  /** At most for so long, an answer had arrived and the event loop was too busy to read it. */
  late?: number;
}

/** All requests to one route, or all jobs of one name. */
export interface RouteRow {
  /** Such as `GET /users/:id`. */
  route: string;
  count: WholeNumber;
  /** Those with a status from 500 or GraphQL errors, or that threw and were not answered with a 4xx. */
  failed: WholeNumber;
  total: number;
  p50: number;
  p95: number;
  max: number;
  /** The part of `total` in which their own code ran. Only sampling gives it. */
  running?: number;
  /** The bytes that they allocated in all. Only the option `memory` gives it. */
  allocated?: number;
  queries: WholeNumber;
  /** The sum, over the requests, of the wall time in which the database worked for each. */
  queryTime: number;
  /** Each once, the greatest saving first. */
  findings: RouteFinding[];
  /** Their errors, the most frequent first, and then what took most of their time. Older profiles lack it. */
  causes?: RouteCause[];
}

/** One finding, over the requests or jobs that had it. */
export interface RouteFinding {
  kind: string;
  /** How many had it. */
  requests: WholeNumber;
  /** The sum of their savings. */
  saving: number;
  location?: Frame;
  subject?: string;
  call?: CallKind;
}

/** An error, or one thing that took time. */
export interface Cause {
  /** `spread` is the app's functions together, where none stands out. `waiting` is a wait with no known line. It may also be the kind of a finding. */
  kind:
    | 'error'
    | 'call'
    | 'await'
    | 'waiting'
    | 'function'
    | 'spread'
    | 'package'
    | 'loading'
    | 'timer'
    | 'gc'
    | (string & {});
  /** An error's name and message, or the name of the call, function, package or timer. */
  subject: string;
  duration?: number;
  /** How often it happened. */
  count?: WholeNumber;
  call?: CallKind;
  /** How an error came to be known. `span` means that a span threw it, and the scope may have caught it. */
  seen?: 'crash' | 'thrown' | 'logged' | 'span' | (string & {});
  /** A few more words, for people. */
  detail?: string;
  location?: Frame;
}

/** One cause, summed over the requests or jobs in which it was among the largest. */
export interface RouteCause extends Cause {
  /** How many had it. */
  requests: WholeNumber;
  /** The id of the profile in which it cost most. */
  worst?: string;
}

/** The time to load and evaluate a package, or one of the app's files. A row with neither is for ES modules that Node did not name. */
export interface ImportRow {
  package?: string;
  file?: string;
  self: number;
  /** With the modules that it was the first to require. It lacks what an ES module imports. */
  total: number;
}

/** A child process or a worker thread. Its profile is named after its script, or the worker's `name`. */
export interface ChildProfile {
  kind: 'process' | 'worker' | (string & {});
  pid: WholeNumber;
  threadId?: WholeNumber;
  /** Since the start of the profile that holds it. */
  start: number;
  profile: Profile;
}

export interface Message {
  /** Since the profile's start. */
  time: number;
  /**
   * The call that made it. Some kinds have attributes of their own: `dump` has `value`; `codes` has `text` and `codes`
   * (`{ position, char, codePoint, bytes }` for each character); `bench` has `sincePrevious` and `sinceFirst`; `enter`
   * has `arguments`; `exit` has `duration`, and `result` or `error`.
   */
  kind: 'log' | 'dump' | 'trace' | 'codes' | 'bench' | 'enter' | 'exit' | 'console' | 'warning' | (string & {});
  message: string;
  verbosity: number;
  level: string;
  /** The level's rank, given only for a level of the app's own. */
  rank?: number;
  source: string;
  category: string;
  attributes: Attributes;
  location?: Frame;
  stackTrace?: Frame[];
}

/** A split of an accumulator, `at` so long after its run started. */
export interface Split {
  name: string;
  at: number;
}

/** All finished runs with one group and name. */
export interface TimerRow {
  group: string;
  name: string;
  count: WholeNumber;
  total: number;
  average: number;
  /** Its share, from 0 to 100, of the summed totals of its group. */
  percent: number;
  min: number;
  max: number;
  /** Of the population. */
  stddev: number;
  /** Percentiles are by nearest rank, and within 2%. */
  p50: number;
  p95: number;
  p99: number;
  /** The time during which at least one run was open. */
  wall: number;
  /** The total, less the time during which a child of the run was open. */
  self: number;
  /** Those of the latest finished run. */
  switches: Split[];
  /** Given where its runs are calls that splitwatch recorded. */
  call?: CallKind;
}

/**
 * Unique in its profile, from 1.
 * @asType integer
 * @minimum 1
 */
export type SpanId = number;

/** One run of a timer. */
export interface Span {
  id: SpanId;
  /**
   * The newest run that was open from this one's start to its end. In an older profile, a span may outlive it.
   * @title the id of a span, or null
   */
  parent: SpanId | null;
  group: string;
  name: string;
  /** Since the profile's start. */
  start: number;
  duration: number;
  self: number;
  switches: Split[];
  /** Given for a call that splitwatch recorded, as opposed to a timer of the app's. */
  call?: CallKind;
  /** The first part of a call's `duration`, spent waiting for a connection or behind other calls on one. */
  queued?: number;
  /** The last part of a call's `duration`: at most for so long, its answer waited for a busy event loop. */
  late?: number;
  /** A query has `sql`; an outgoing call has `method`, `url` and `status`. */
  attributes?: Attributes;
  /** Where an automatic span was started. */
  location?: Frame;
  /** The app's frames above `location`, nearest first. */
  callers?: Frame[];
  /** The time within it during which other work held the event loop. Only sampling gives it. */
  blocked?: number;
  /** What the measured function threw. */
  error?: Value;
  /** It was still running, and `duration` is its time so far. */
  unfinished?: true;
}

/** A likely cause of slowness, or of growing memory. */
export interface Finding {
  kind:
    | 'n-plus-one'
    | 'duplicate-query'
    | 'sequential-calls'
    | 'pool-wait'
    | 'blocks-event-loop'
    | 'blocked'
    | 'memory-growth'
    | 'filled-heap'
    | (string & {});
  /** Says what, where, and how many milliseconds. It is for people: programs should read the other fields. */
  message: string;
  /** The message without the finding's title and place, for a report that shows those beside it. */
  detail?: string;
  /** What it is about: a query's shape, an endpoint, a function, or the scope that was in the way. */
  subject?: string;
  /** How often that ran. */
  count?: WholeNumber;
  /** Given where it is about calls. */
  call?: CallKind;
  /** The ids of the spans concerned. */
  spans: SpanId[];
  /** The time that those spans took. */
  duration?: number;
  /** An estimate of the time that a fix could save. */
  saving?: number;
  /** Given where it is about memory: how much was kept, in `count` requests or jobs if that is given. */
  bytes?: number;
  bytesPerSecond?: number;
  /** The route, or the job's name, for which memory grows. */
  route?: string;
  location?: Frame;
}

/** A misuse of the API, such as stopping a timer that is not running. */
export interface Problem {
  kind: string;
  message: string;
  count: WholeNumber;
}

/** How much was left out to keep memory bounded. */
export interface Dropped {
  /** Runs that count in the rows, but have no span. */
  spans: WholeNumber;
  /** The oldest messages. */
  messages: WholeNumber;
  /** Runs that got no row, since there were too many names. */
  names?: WholeNumber;
  splits?: WholeNumber;
  /** Runs that were never stopped, and gave way to newer ones. */
  openRuns?: WholeNumber;
  problems?: WholeNumber;
  /** Queries and outgoing calls that were not searched for findings. */
  uncheckedCalls?: WholeNumber;
  /** Child processes and worker threads that count in the totals, but have no profile in `children`. */
  processes?: WholeNumber;
  workers?: WholeNumber;
}

/** Turns a profile into text. */
export interface OutputFormatter {
  generateOutput(profile: Profile): string;
}
