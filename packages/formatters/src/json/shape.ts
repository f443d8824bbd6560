import { describeWrong, isRecord } from '@splitwatch/runtime';
import schema from '../../profile.schema.json' with { type: 'json' };
import { isWhole } from '../options.ts';

/** Where a value is wrong, as a path below the one checked, and how. */
type Fault = { path: string; complaint: string };
type Shape = (value: unknown) => Fault | undefined;

export interface Schema {
  /** The words for what `anyOf` or `pattern` accepts. */
  title?: string;
  description?: string;
  $ref?: string;
  type?: string;
  const?: unknown;
  anyOf?: Schema[];
  pattern?: string;
  minimum?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema;
}

function wrong(wanted: string, value: unknown): Fault {
  const complaint =
    value === undefined ? `is missing; it must be ${wanted}` : `must be ${wanted}, not ${describeWrong(value)}`;
  return { path: '', complaint };
}

function is(wanted: string, test: (value: unknown) => boolean): Shape {
  return (value) => (test(value) ? undefined : wrong(wanted, value));
}

function optional(shape: Shape): Shape {
  return (value) => (value === undefined ? undefined : shape(value));
}

function firstFault<K>(keys: Iterable<K>, check: (key: K) => Fault | undefined): Fault | undefined {
  for (const key of keys) {
    const fault = check(key);
    if (fault === undefined) continue;
    const step = typeof key === 'number' ? `[${key}]` : `.${String(key).slice(0, 60)}`;
    return { ...fault, path: step + fault.path };
  }
  return undefined;
}

function listOf(item: Shape): Shape {
  return (value) =>
    Array.isArray(value) ? firstFault(value.keys(), (at) => item(value[at])) : wrong('an array', value);
}

function recordOf(item: Shape): Shape {
  return (value) =>
    isRecord(value) ? firstFault(Object.keys(value), (key) => item(value[key])) : wrong('an object', value);
}

function fields(shapes: Record<string, Shape>): Shape {
  const keys = Object.keys(shapes);
  return (value) =>
    isRecord(value) ? firstFault(keys, (key) => shapes[key]?.(value[key])) : wrong('an object', value);
}

const defined = new Map<string, Shape>();

/** Put off until first use, since a definition may contain itself. */
function reference(pointer: string): Shape {
  let shape: Shape | undefined;
  return (value) => {
    if (shape === undefined) {
      const definitions: Record<string, Schema> = schema.definitions;
      shape =
        defined.get(pointer) ??
        shapeOf(pointer === '#' ? schema : (definitions[pointer.split('/')[2] ?? ''] as Schema));
      defined.set(pointer, shape);
    }
    return shape(value);
  };
}

function objectShape({ properties, required = [], additionalProperties }: Schema): Shape {
  if (additionalProperties !== undefined) return recordOf(shapeOf(additionalProperties));
  const shapes = Object.entries(properties ?? {}).map(([key, part]) => {
    return [key, required.includes(key) ? shapeOf(part) : optional(shapeOf(part))];
  });
  return fields(Object.fromEntries(shapes));
}

/**
 * Reads the few keywords that profile.schema.json uses; a test holds the result against Ajv's. A general validator
 * either needs `eval` or more than triples the time that a large profile takes to open.
 */
function shapeOf(part: Schema): Shape {
  const { type, title = '', minimum = 0 } = part;
  if (part.$ref !== undefined) return reference(part.$ref);
  if (part.const !== undefined) return is(String(part.const), (value) => value === part.const);
  if (part.anyOf !== undefined) {
    const choices = part.anyOf.map(shapeOf);
    return is(title, (value) => choices.some((choice) => choice(value) === undefined));
  }
  if (part.pattern !== undefined) {
    const pattern = new RegExp(part.pattern);
    return is(title, (value) => typeof value === 'string' && pattern.test(value));
  }
  if (type === 'object') return objectShape(part);
  if (type === 'array') return listOf(shapeOf(part.items ?? {}));
  if (type === 'integer') return is(`a whole number from ${minimum}`, (value) => isWhole(value, minimum, Infinity));
  if (type === 'number') return is('a number', Number.isFinite);
  if (type === 'null') return is('null', (value) => value === null);
  return type === undefined ? () => undefined : is(`a ${type}`, (value) => typeof value === type);
}

const isProfile = /* @__PURE__ */ reference('#');

/**
 * The first way in which data is not a version 1 profile, or not what `other` describes:
 * `spans[3].duration must be a number, not "12"`.
 */
export function shapeFault(data: unknown, other?: Schema): string | undefined {
  const fault = (other ? shapeOf(other) : isProfile)(data);
  return fault && `${fault.path.slice(1) || 'the top level'} ${fault.complaint}`;
}
