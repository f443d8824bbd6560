import { describeWrong, isRecord } from '@splitwatch/runtime';
import { isWhole } from '../options.ts';

/** Where a value is wrong, as a path below the one checked, and how. */
type Fault = { path: string; complaint: string };
type Shape = (value: unknown) => Fault | undefined;

const ISO_TIME = /^(\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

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

/** Mirrors profile.schema.json; a test keeps the two in step. */
function profileShape(): Shape {
  const text = is('a string', (value) => typeof value === 'string');
  const number = is('a number', Number.isFinite);
  const count = is('a whole number from 0', (value) => isWhole(value, 0, Infinity));
  const id = is('a whole number from 1', (value) => isWhole(value, 1, Infinity));
  const attributes = is('an object', isRecord);
  const frame = fields({
    function: text,
    file: text,
    line: number,
    column: number,
    variables: optional(recordOf(text)),
  });
  const location = optional(frame);
  const switches = listOf(fields({ name: text, at: number }));
  const figures = ['total', 'average', 'percent', 'min', 'max', 'stddev', 'p50', 'p95', 'p99', 'wall', 'self'];
  const message = fields({
    time: number,
    kind: text,
    message: text,
    verbosity: number,
    level: text,
    rank: optional(number),
    source: text,
    category: text,
    attributes,
    location,
    stackTrace: optional(listOf(frame)),
  });
  const span = fields({
    id,
    parent: is('the id of a span, or null', (value) => value === null || isWhole(value, 1, Infinity)),
    group: text,
    name: text,
    start: number,
    duration: number,
    self: number,
    switches,
    attributes: optional(attributes),
    location,
    unfinished: optional(is('true', (value) => value === true)),
  });
  const finding = fields({
    kind: text,
    message: text,
    spans: listOf(id),
    duration: optional(number),
    saving: optional(number),
    location,
  });
  const mayCount = optional(count);
  return fields({
    version: is('1', (value) => value === 1),
    id: text,
    name: text,
    startedAt: is('an ISO 8601 time', (value) => typeof value === 'string' && ISO_TIME.test(value)),
    duration: number,
    attributes,
    messages: listOf(message),
    timers: listOf(
      fields({
        group: text,
        name: text,
        count,
        ...Object.fromEntries(figures.map((name) => [name, number])),
        switches,
      }),
    ),
    spans: listOf(span),
    findings: listOf(finding),
    problems: listOf(fields({ kind: text, message: text, count })),
    dropped: fields({
      spans: count,
      messages: count,
      names: mayCount,
      splits: mayCount,
      openRuns: mayCount,
      problems: mayCount,
    }),
  });
}

let shape: Shape | undefined;

/** The first way in which data is not a version 1 profile: `spans[3].duration must be a number, not "12"`. */
export function shapeFault(data: unknown): string | undefined {
  shape ??= profileShape();
  const fault = shape(data);
  return fault && `${fault.path.slice(1) || 'the top level'} ${fault.complaint}`;
}
