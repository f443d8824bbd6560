import { type Check, describeWrong } from './checks.ts';

function toBytes(size: unknown): number | undefined {
  let bytes = size;
  if (typeof size === 'string') {
    const found = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?|b)?$/i.exec(size.trim());
    if (found === null) return undefined;
    bytes = Math.floor(Number(found[1]) * 1024 ** ' kmgt'.indexOf(found[2]?.toLowerCase() ?? ' '));
  }
  return Number.isSafeInteger(bytes) && (bytes as number) > 0 ? (bytes as number) : undefined;
}

export const aSize: Check = {
  accepts: "a number of bytes from 1, or a size such as '500KB', '10MB' or '1.5GB'",
  test: (value) => toBytes(value) !== undefined,
};

/** Bytes for a size such as `'10MB'`, where a KB is 1,024 bytes. Throws for anything else. */
export function parseSize(size: number | string): number {
  const bytes = toBytes(size);
  if (bytes === undefined) throw new TypeError(`Bad size ${describeWrong(size)}. Give ${aSize.accepts}.`);
  return bytes;
}
