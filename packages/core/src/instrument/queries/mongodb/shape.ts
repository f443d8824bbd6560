import { isId } from '@splitwatch/runtime';

/** A command, a filter or any other document, as the driver is about to send it. */
export type Document = Record<string, unknown>;

const MAX_DEPTH = 8;
/** No more of a document's fields, or of a list's items, are read. */
const MAX_ITEMS = 100;
const MAX_NAME_LENGTH = 64;
const NAME = /^\$?[\p{L}_][\p{L}\d_-]*$/u;
const LIST_OPERATORS = new Set(['$in', '$nin', '$all']);
const LOGICAL_OPERATORS = new Set(['$and', '$or', '$nor']);

/** The fields of a document, which may be a Map. A value such as an ObjectId has none. It runs no getter. */
export function fieldsOf(value: unknown): [string, unknown][] {
  if (value instanceof Map) return Array.from(value, ([key, item]) => [String(key), item]);
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return [];
  if ('_bsontype' in value) return [];
  return Object.keys(value).map((key) => [key, Object.getOwnPropertyDescriptor(value, key)?.value]);
}

export function fieldOf(document: unknown, name: string): unknown {
  return fieldsOf(document).find(([key]) => key === name)?.[1];
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A part of a path may be a value too, as the id in `members.507f1f77bcf86cd799439011` is. An e-mail address spans several. */
function pathShape(path: string): string {
  if (path.includes('@')) return '*';
  const isName = (part: string): boolean => part.length <= MAX_NAME_LENGTH && NAME.test(part) && !isId(part);
  return path
    .split('.', MAX_ITEMS)
    .map((part) => (isName(part) ? part : '*'))
    .join('.');
}

/** Each shape once, so that the length of a list changes nothing. */
export function distinct(shapes: string[]): string {
  return [...new Set(shapes)].join(', ');
}

function conditionShape(key: string, value: unknown, depth: number): string {
  if (LIST_OPERATORS.has(key)) return '[?]';
  if (depth >= MAX_DEPTH) return '?';
  if (LOGICAL_OPERATORS.has(key)) {
    const filters = listOf(value).slice(0, MAX_ITEMS);
    return `[${distinct(filters.map((filter) => filterShape(filter, depth + 1)))}]`;
  }
  if (key === '$elemMatch') return filterShape(value, depth + 1);
  // A document without operators is itself a value, and so is what most operators are given.
  const mayHaveOperators = key === '$not' || !key.startsWith('$');
  const fields = mayHaveOperators ? fieldsOf(value) : [];
  return fields.length > 0 && fields.every(([name]) => name.startsWith('$')) ? filterShape(value, depth + 1) : '?';
}

/** A filter's fields and operators, with `?` for each value: `{age: {$gt: ?}, _id: {$in: [?]}}`. */
export function filterShape(filter: unknown, depth = 0): string {
  const fields = fieldsOf(filter).slice(0, MAX_ITEMS);
  return `{${distinct(fields.map(([key, value]) => `${pathShape(key)}: ${conditionShape(key, value, depth)}`))}}`;
}

function stageShape(stage: unknown): string {
  const [name = '', body] = fieldsOf(stage)[0] ?? [];
  if (name === '$match') return `$match ${filterShape(body)}`;
  const from = name === '$lookup' || name === '$graphLookup' ? fieldOf(body, 'from') : undefined;
  return typeof from === 'string' ? `${name} ${from}` : pathShape(name);
}

/** A pipeline's stages, with what they match and join: `[$match {paid: ?}, $lookup users, $group]`. */
export function pipelineShape(pipeline: unknown): string {
  return `[${listOf(pipeline).slice(0, MAX_ITEMS).map(stageShape).join(', ')}]`;
}
