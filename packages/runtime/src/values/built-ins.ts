import type { Copier } from './copier.ts';
import { REDACTED } from './redaction.ts';
import { nodeTypes, peek } from './reflect.ts';
import type { Value } from './value.ts';

/** Reads through the built-in prototype, so that a subclass's override is not run. */
function builtIn<T>(prototype: object, key: string, target: object): T {
  return Reflect.get(prototype, key, target) as T;
}

/** The snapshot of an object whose state is not in its properties, or undefined for any other. */
export function snapshotBuiltIn(snapshot: Copier, target: object, name: string, depth: number): Value | undefined {
  const types = nodeTypes();
  if (types.isDate(target)) {
    const valid = !Number.isNaN(Date.prototype.getTime.call(target));
    return { $type: 'Date', value: valid ? Date.prototype.toISOString.call(target) : null };
  }
  if (types.isMap(target)) {
    const size = builtIn<number>(Map.prototype, 'size', target);
    return pairs(snapshot, target, name, depth, size, Map.prototype.entries.call(target));
  }
  if (types.isSet(target)) {
    return snapshot.container(target, depth, () => ({
      $type: 'Set',
      size: builtIn<number>(Set.prototype, 'size', target),
      values: snapshot.some(Set.prototype.values.call(target), (item) => snapshot.value(item, depth + 1)),
      ...(name === 'Set' ? {} : { class: name }),
    }));
  }
  if (ArrayBuffer.isView(target) || types.isAnyArrayBuffer(target)) return bytes(snapshot, target, name);
  if (types.isRegExp(target)) {
    const flags = builtIn<string>(RegExp.prototype, 'flags', new RegExp(target));
    return { $type: 'RegExp', value: snapshot.text(`/${builtIn(RegExp.prototype, 'source', target)}/${flags}`) };
  }
  if (types.isBoxedPrimitive(target)) {
    const box = [String, Number, Boolean, BigInt, Symbol].find((type) => target instanceof type);
    const value = box && (box.prototype.valueOf as () => unknown).call(target);
    return { $type: 'object', class: name, props: { value: snapshot.value(value, depth + 1) } };
  }
  if (target instanceof URL) {
    const href = builtIn<string>(URL.prototype, 'href', target);
    return { $type: 'URL', value: snapshot.text(snapshot.policy.redactor.redactUrl(href)) };
  }
  if (target instanceof URLSearchParams) {
    const size = builtIn<number>(URLSearchParams.prototype, 'size', target);
    return pairs(snapshot, target, name, depth, size, URLSearchParams.prototype.entries.call(target));
  }
  // The name comes first, since touching the global loads Node's whole fetch implementation.
  if (name.endsWith('Headers') && target instanceof Headers) {
    const entries = [...Headers.prototype.entries.call(target)];
    return pairs(snapshot, target, name, depth, entries.length, entries);
  }
  return undefined;
}

function pairs(
  snapshot: Copier,
  target: object,
  name: string,
  depth: number,
  size: number,
  source: Iterable<[unknown, unknown]>,
): Value {
  const { redactor } = snapshot.policy;
  return snapshot.container(target, depth, () => ({
    $type: 'Map',
    size,
    entries: snapshot.some(source, ([key, value]): [Value, Value] => [
      snapshot.value(key, depth + 1),
      typeof key === 'string' && redactor.hides(key.slice(0, 256), value) ? REDACTED : snapshot.value(value, depth + 1),
    ]),
    ...(name === 'Map' ? {} : { class: name }),
  }));
}

function bytes(snapshot: Copier, target: object, name: string): Value {
  const view = ArrayBuffer.isView(target);
  const length = peek(target, 'byteLength') as number;
  const shown = Math.min(length, snapshot.room(snapshot.policy.maxData));
  const buffer = (view ? peek(target, 'buffer') : target) as ArrayBuffer;
  const offset = view ? (peek(target, 'byteOffset') as number) : 0;
  snapshot.bytes += shown * 2;
  return { $type: 'bytes', class: name, length, hex: shown ? Buffer.from(buffer, offset, shown).toString('hex') : '' };
}
