import type { CallFacts, Cures, Effect } from '../../../findings/call.ts';
import type { CallDescription } from '../../automatic-span.ts';
import { type Database, databaseKey } from '../database.ts';
import { fingerprint } from '../fingerprint.ts';
import { seriesOf } from './paging.ts';
import { type Document, distinct, fieldOf, fieldsOf, filterShape, listOf, pipelineShape } from './shape.ts';

/** Drivers send these by themselves, to set up and keep a connection. */
const HOUSEKEEPING = /^(?:hello|ismaster|ping|sasl\w+|authenticate|getnonce|logout|endSessions)$/i;
/** The other commands' first value may be anything, such as a user's name. */
const ON_A_COLLECTION =
  /^(?:find|findAndModify|aggregate|count|distinct|insert|update|delete|killCursors|create|drop|collMod|collStats|(?:create|drop|list)Indexes)$/;
/** Operators and variables that may give another result each time. */
const VOLATILE =
  /^\$(?:sample|sampleRate|rand|where|function|accumulator|currentOp|\w+Stats|changeStream|\$NOW|\$CLUSTER_TIME)$/;
const MAX_STATEMENTS = 100;

const READ_CURES: Cures = {
  loop: 'query with $in, or a $lookup,',
  recursion: '$graphLookup, or one query for each level,',
};
const INSERT_CURES: Cures = { loop: 'insertMany' };
const WRITE_CURES: Cures = { loop: 'bulkWrite' };

interface Kind {
  effect: Effect;
  cures: Cures;
  /** One for each of its statements. */
  filters(command: Document): unknown[];
}

/** Version 8 of the driver wraps the list of a bulk write. */
const statementsIn = (list: unknown): unknown[] => listOf(fieldOf(list, 'documents') ?? list);
const filtersIn = (statements: unknown): unknown[] =>
  statementsIn(statements)
    .slice(0, MAX_STATEMENTS)
    .map((statement) => fieldOf(statement, 'q'));
const matchesIn = (pipeline: unknown): unknown[] => listOf(pipeline).map((stage) => fieldOf(stage, '$match'));

/** The commands that read or write documents. */
const KINDS = new Map<string, Kind>([
  ['find', { effect: 'read', cures: READ_CURES, filters: ({ filter }) => [filter] }],
  ['count', { effect: 'read', cures: READ_CURES, filters: ({ query }) => [query] }],
  ['distinct', { effect: 'read', cures: READ_CURES, filters: ({ query }) => [query] }],
  [
    'aggregate',
    {
      effect: 'read',
      cures: { ...READ_CURES, loop: 'pipeline with $in' },
      filters: ({ pipeline }) => matchesIn(pipeline),
    },
  ],
  ['insert', { effect: 'write', cures: INSERT_CURES, filters: () => [] }],
  ['update', { effect: 'write', cures: WRITE_CURES, filters: ({ updates }) => filtersIn(updates) }],
  ['delete', { effect: 'write', cures: WRITE_CURES, filters: ({ deletes }) => filtersIn(deletes) }],
  ['findAndModify', { effect: 'write', cures: WRITE_CURES, filters: ({ query }) => [query] }],
]);

export function isHousekeeping(verb: string): boolean {
  return HOUSEKEEPING.test(verb);
}

export function hasStage({ pipeline }: Document, ...names: string[]): boolean {
  return listOf(pipeline).some((stage) => names.includes(fieldsOf(stage)[0]?.[0] ?? ''));
}

/** Such as `find users {_id: {$in: [?]}}`. */
function nameOf(verb: string, command: Document): string {
  const collection = verb === 'getMore' ? command.collection : ON_A_COLLECTION.test(verb) && command[verb];
  const shape =
    verb === 'aggregate'
      ? pipelineShape(command.pipeline)
      : distinct((KINDS.get(verb)?.filters(command) ?? []).map((filter) => filterShape(filter)));
  return [verb, typeof collection === 'string' && collection, shape].filter(Boolean).join(' ');
}

function isVolatile(value: unknown): boolean {
  if (typeof value === 'string') return VOLATILE.test(value);
  return listOf(value).some(isVolatile) || fieldsOf(value).some((field) => field.some(isVolatile));
}

/** The length of a filter's longest `$in` or `$or`. */
function longestList(filter: unknown, depth = 0): number {
  if (depth > 4) return 0;
  return fieldsOf(filter).reduce((longest, [key, value]) => {
    if (key === '$in' || key === '$or') return Math.max(longest, listOf(value).length);
    const inner = key === '$and' ? listOf(value) : [value];
    return inner.reduce((most: number, each) => Math.max(most, longestList(each, depth + 1)), longest);
  }, 0);
}

function factsOf(verb: string, command: Document, database: string, inTransaction: boolean): CallFacts | undefined {
  // The rest of a cursor's result belongs to the query that opened it.
  if (verb === 'getMore' || verb === 'killCursors') return undefined;
  const kind = KINDS.get(verb);
  if (kind === undefined || hasStage(command, '$out', '$merge')) return { effect: 'control', database };
  const list = kind.filters(command).reduce((most: number, filter) => Math.max(most, longestList(filter)), 0);
  const items = Math.max(list, statementsIn(command.documents ?? command.updates ?? command.deletes).length);
  const facts = { effect: kind.effect, database, cures: kind.cures, takesList: list > 0, items };
  if (kind.effect === 'write') return facts;
  const identity = fingerprint(`${database} ${inTransaction}`, command);
  // Only a command with a fingerprint is known to be small, and to have no cycle.
  if (identity === undefined) return facts;
  const common = seriesOf(command);
  const series = common === undefined ? undefined : fingerprint(database, common);
  return { ...facts, effect: isVolatile(command) ? 'volatile' : 'read', identity, series };
}

/** Describes a MongoDB command, whose span never holds its values. Undefined for one that is not recorded. */
export function mongodbCall(given: unknown, database: Database, inTransaction = false): CallDescription | undefined {
  const fields = fieldsOf(given);
  const [verb] = fields[0] ?? [];
  if (verb === undefined || isHousekeeping(verb)) return undefined;
  const command = Object.fromEntries(fields);
  const detail: CallDescription['detail'] = () => ({
    attributes: { ...database },
    facts: factsOf(verb, command, databaseKey(database), inTransaction),
  });
  return { kind: 'query', name: nameOf(verb, command), group: 'db', detail };
}
