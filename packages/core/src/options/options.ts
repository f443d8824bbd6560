import type { EventLogOptions, LevelLike } from '@splitwatch/eventlog';
import {
  type AppPackages,
  aBoolean,
  aLimit,
  aRedactList,
  aWholeNumber,
  type Check,
  checkOption,
  checkOptions,
  DEFAULT_REDACT,
  either,
  isPackagePattern,
  oneOf,
  type RedactList,
  reportToStderr,
  setAppPackages,
} from '@splitwatch/runtime';
import { aFilter } from './message-filter.ts';
import { aSamplingOption, type SamplingOption, samplingFromEnvironment } from './sampling-option.ts';

/** What a Debug records. Each may be assigned at any time, and is checked then. */
export interface DebugOptions {
  /** Default: true, unless the environment has `SPLITWATCH=0`. */
  enabled: boolean;
  /** Messages with a higher verbosity are left out. Default: Infinity. */
  verbosity: number;
  /** Less severe messages are left out. Default: `'all'`. */
  minLevel: LevelLike;
  /**
   * Which messages to record, as in `'shop, file=src/cart/*, -category=sql'`. Default: the environment's
   * `SPLITWATCH_FILTER`, or all.
   */
  filter: string;
  /**
   * Samples functions and awaits, which gives each profile its `sampled`. Default: false, unless the environment has
   * `SPLITWATCH_SAMPLING=1`.
   */
  sampling: SamplingOption;
  /** Counts the bytes that each scope allocates, which gives each profile its `memory`, and looks for leaks. Default: false. */
  memory: boolean;
  /**
   * Packages that count as the app's code in call sites, awaits and hot functions, such as `['@vendure/*']`. It holds for
   * the whole thread. Default: `'auto'`, which guesses.
   */
  appPackages: AppPackages;
  /** Puts the line of source beside findings, slow awaits, calls and errors. Default: true. */
  sourceLines: boolean;
  /** Gives every message its call site. */
  location: boolean;
  /** Gives every message a stack trace. */
  stackTrace: boolean;
  /** Frames in a trace; 0 for all. Default: 5. */
  stackTraceDepth: number;
  /** Adds each frame's arguments and locals. It is slow, and meant for development. */
  stackTraceVariables: boolean;
  /** Bytes kept of a string or buffer, in attributes, dumps and variables. Default: 512. */
  stackTraceMaxData: number | false;
  /** Items kept of an array, object, Map or Set. Default: 128. */
  stackTraceMaxChildren: number | false;
  /** Levels kept of a nested value. Default: 3. */
  stackTraceMaxDepth: number | false;
  /** The keys whose values are hidden. It replaces `DEFAULT_REDACT`. */
  redact: RedactList;
  /** A scope keeps its first so many spans. Default: 10,000. */
  maxSpans: number;
  /** A scope keeps its newest so many messages. Default: 10,000. */
  maxMessages: number;
  /** Timer rows in a scope. Default: 10,000. */
  maxNames: number;
  /** Splits of one run. Default: 1,000. */
  maxSplits: number;
  /** Running timers in a scope; the oldest gives way. Default: 10,000. */
  maxOpenRuns: number;
  /** Different problems in a scope. Default: 100. */
  maxProblems: number;
  /** Roughly the bytes of a scope's messages, and as many again for its splits and span attributes. Default: 8 MiB. */
  maxBytes: number;
}

/** The options of `new Debug()`: the ordinary ones, and those that cannot change later. */
export interface DebugInit extends Partial<DebugOptions>, Pick<EventLogOptions, 'levels' | 'onError'> {
  /** Gives milliseconds from any origin. Default: `performance.now`. */
  clock?: () => number;
}

/** A slip in the environment is no reason to stop the app. */
function filterFromEnvironment(): string {
  const filter = process.env.SPLITWATCH_FILTER ?? '';
  if (aFilter.test(filter)) return filter;
  reportToStderr(new Error(`SPLITWATCH_FILTER is ignored: it accepts ${aFilter.accepts}`));
  return '';
}

function defaultOptions(): DebugOptions {
  return {
    enabled: !/^(0|false|off)$/i.test(process.env.SPLITWATCH ?? ''),
    verbosity: Infinity,
    minLevel: 'all',
    filter: filterFromEnvironment(),
    sampling: samplingFromEnvironment(),
    memory: false,
    appPackages: 'auto',
    sourceLines: true,
    location: false,
    stackTrace: false,
    stackTraceDepth: 5,
    stackTraceVariables: false,
    stackTraceMaxData: 512,
    stackTraceMaxChildren: 128,
    stackTraceMaxDepth: 3,
    redact: DEFAULT_REDACT,
    maxSpans: 10_000,
    maxMessages: 10_000,
    maxNames: 10_000,
    maxSplits: 1000,
    maxOpenRuns: 10_000,
    maxProblems: 100,
    maxBytes: 8 * 1024 * 1024,
  };
}

const anAppPackagesOption: Check = {
  accepts: "'auto', or a list of package names, each of which may end in *",
  test: (value) => value === 'auto' || (Array.isArray(value) && value.every(isPackagePattern)),
};

export function optionChecks(aLevel: Check): Record<keyof DebugOptions, Check> {
  return {
    enabled: aBoolean,
    verbosity: { accepts: 'a number from 0, or Infinity', test: (value) => typeof value === 'number' && value >= 0 },
    minLevel: either(aLevel, oneOf('all', 'off')),
    filter: aFilter,
    sampling: aSamplingOption,
    memory: aBoolean,
    appPackages: anAppPackagesOption,
    sourceLines: aBoolean,
    location: aBoolean,
    stackTrace: aBoolean,
    stackTraceDepth: aWholeNumber(0),
    stackTraceVariables: aBoolean,
    stackTraceMaxData: aLimit,
    stackTraceMaxChildren: aLimit,
    stackTraceMaxDepth: aLimit,
    redact: aRedactList,
    maxSpans: aWholeNumber(0),
    maxMessages: aWholeNumber(0),
    maxNames: aWholeNumber(0),
    maxSplits: aWholeNumber(0),
    maxOpenRuns: aWholeNumber(1),
    maxProblems: aWholeNumber(0),
    maxBytes: aWholeNumber(0),
  };
}

/** The values in force, which hot paths read directly, and the checked ways to change them. */
export class Settings {
  readonly values: DebugOptions = defaultOptions();
  /** The same values, for users: an assignment is checked, a misspelt name included. */
  readonly view: DebugOptions;
  readonly #checks: Record<string, Check>;
  readonly #onChange: () => void;

  constructor(checks: Record<string, Check>, onChange: () => void) {
    this.#checks = checks;
    this.#onChange = onChange;
    const assign = (name: string | symbol, value: unknown): true => {
      checkOption('Debug', String(name), value, checks);
      this.configure({ [name]: value });
      return true;
    };
    this.view = new Proxy(this.values, {
      set: (_, name, value) => assign(name, value),
      defineProperty: (_, name, property) => assign(name, property.value),
      deleteProperty: (_, name) => assign(name, undefined),
    });
  }

  /** Changes all of the given options, or, if one is wrong, none. */
  configure(options: Partial<DebugOptions>): void {
    checkOptions('Debug', options, this.#checks);
    for (const [name, value] of Object.entries(options)) {
      // A list or an object is frozen, since a change made to it in place would have no effect.
      const copy = Array.isArray(value) ? [...value] : typeof value === 'object' ? { ...value } : value;
      if (value !== undefined) Reflect.set(this.values, name, Object.freeze(copy));
    }
    if (options.appPackages !== undefined) setAppPackages(this.values.appPackages);
    this.#onChange();
  }
}
