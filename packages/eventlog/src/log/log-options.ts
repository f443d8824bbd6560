import {
  aBoolean,
  aFunction,
  aLimit,
  anObject,
  aRedactList,
  aString,
  type Check,
  checkOption,
  checkOptions,
  either,
  type RedactList,
  type ValueLimits,
  type ValuePolicy,
  valuePolicy,
} from '@splitwatch/runtime';
import type { Writer } from './entry.ts';
import { type EntryFilter, filterChecks } from './filter.ts';
import { type LevelLike, Levels } from './levels.ts';
import { Pipeline } from './pipeline.ts';

export interface EventLogOptions extends Partial<ValueLimits> {
  /** The threshold: the least severe level that is logged. Default: `'debug'`. */
  level?: LevelLike;
  source?: string;
  category?: string;
  /** Levels of your own, by rank: `{ sql: 90 }`. */
  levels?: Record<string, number>;
  /** Gives every entry its call site. */
  location?: boolean;
  /** The keys whose values are hidden. It replaces `DEFAULT_REDACT`. */
  redact?: RedactList;
  /** Gets the writers' failures. Default: one line on stderr. */
  onError?: (error: Error) => void;
  /** Gives Unix milliseconds, for tests. */
  clock?: () => number;
}

/** Sends the entries that its filter picks to a writer. */
export interface Rule extends EntryFilter {
  writer: Writer;
  /** An entry that matches goes to no later rule. */
  final?: boolean;
}

export const aWriter: Check = {
  accepts: 'an object with a write(entry) method',
  test: (value) => typeof (value as Writer | undefined)?.write === 'function',
};

export function thresholdCheck(levels: Levels): Check {
  return either(levels.check, { accepts: "'off'", test: isOff });
}

export function isOff(level: unknown): boolean {
  return typeof level === 'string' && level.toLowerCase() === 'off';
}

/** A log is a record, so it keeps more of a value than a debug report does. */
function logPolicy(options: EventLogOptions): ValuePolicy {
  const { maxData = 65_536, maxChildren = 1000, maxDepth = 8, redact } = options;
  return valuePolicy({ maxData, maxChildren, maxDepth }, redact);
}

/** Checks the options of a log, and builds its pipeline. */
export function createPipeline(options: EventLogOptions): Pipeline {
  if (options?.levels !== undefined) checkOption('EventLog', 'levels', options.levels, { levels: anObject });
  const levels = new Levels(options?.levels);
  checkOptions('EventLog', options, {
    level: thresholdCheck(levels),
    source: aString,
    category: aString,
    levels: anObject,
    location: aBoolean,
    redact: aRedactList,
    maxData: aLimit,
    maxChildren: aLimit,
    maxDepth: aLimit,
    onError: aFunction,
    clock: aFunction,
  });
  const pipeline = new Pipeline(levels, logPolicy(options), options.onError, options.clock);
  pipeline.location = options.location ?? false;
  return pipeline;
}

export function checkRule(rule: Rule, levels: Levels): void {
  if (aWriter.test(rule)) throw new TypeError('addRule takes a rule, not a writer: addRule({ writer }).');
  checkOptions('addRule', rule, { ...filterChecks(levels), final: aBoolean, writer: aWriter }, ['writer']);
}
