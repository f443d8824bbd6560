/** Stands for parameters that a driver does not tell. */
export const UNKNOWN_VALUES: symbol = Symbol('unknown values');

/** Past these, parameters are not compared, and the query is never called identical to another. */
const MAX_LENGTH = 16_384;
const MAX_DEPTH = 24;

let digest: ((text: string) => string) | undefined;

/** A short hash, salted so that it tells nothing about the text. */
export function saltedHash(text: string): string {
  if (digest === undefined) {
    const { hash, randomBytes } = process.getBuiltinModule('node:crypto');
    const salt = randomBytes(12).toString('base64');
    digest = (given) => hash('sha256', salt + given).slice(0, 16);
  }
  return digest(text);
}

/** Equal for equal values, so that identical queries can be found without keeping their parameters. */
export function fingerprint(prefix: string, values: unknown): string | undefined {
  try {
    const text = serialize(values, 0, MAX_LENGTH);
    return text === undefined ? undefined : saltedHash(prefix + text);
  } catch {
    // A proxy's trap threw.
    return undefined;
  }
}

/** Text that differs for values that differ, or undefined where that cannot be told. It runs no getter. */
function serialize(value: unknown, depth: number, room: number): string | undefined {
  if (typeof value === 'string') return value.length > room ? undefined : `${value.length}"${value}`;
  if (typeof value === 'function' || typeof value === 'symbol') return undefined;
  if (typeof value !== 'object' || value === null) return `${value}`;
  if (value instanceof Date) return `@${value.getTime()}`;
  if (value instanceof RegExp) return `${value.source.length}/${value.source}/${value.flags}`;
  if (ArrayBuffer.isView(value)) {
    const { buffer, byteOffset, byteLength } = value;
    return byteLength > room ? undefined : `#${Buffer.from(buffer, byteOffset, byteLength).toString('base64')}`;
  }
  const items = depth < MAX_DEPTH ? contentsOf(value) : undefined;
  if (items === undefined) return undefined;
  let text = Array.isArray(value) ? '[' : '{';
  for (const item of items) {
    const part = text.length > room ? undefined : serialize(item, depth + 1, room - text.length);
    if (part === undefined) return undefined;
    text += `${part},`;
  }
  return `${text}]`;
}

function contentsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof Map) return [...value].flat();
  // The ObjectId of older MongoDB drivers keeps its bytes under a symbol.
  const keys = Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
  // Such as a Set, or a class with private fields.
  if (keys.length === 0 && Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  return keys.flatMap((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
    return [String(key), property.get ?? property.value];
  });
}
