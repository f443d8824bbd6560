import { cutToBytes } from '@splitwatch/runtime';

const MAX_NAME_LENGTH = 512;

/** Whether a name can be used as it is. */
export function isName(name: unknown): name is string {
  return typeof name === 'string' && name.length <= MAX_NAME_LENGTH;
}

/** A usable name for any value. The same value always gives the same name, so a stop finds its start. */
export function toName(name: unknown): string {
  if (isName(name)) return name;
  if (typeof name === 'string') return `${cutToBytes(name, MAX_NAME_LENGTH - 1)}…`;
  const printable = name === null || (typeof name !== 'object' && typeof name !== 'function');
  return printable ? toName(String(name)) : `[${typeof name}]`;
}
