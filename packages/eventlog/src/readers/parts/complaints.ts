import { toJson } from '../../formats/escapes.ts';

/** Thrown for a line that cannot be read. It is no Error, since a file may have millions and a stack is costly. */
export class Complaint {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

export function complain(reason: string): never {
  throw new Complaint(reason);
}

/** A piece of the input, short and safe for a terminal. */
export function excerpt(text: string): string {
  return toJson(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

export function tooLong(limit: number): string {
  return `longer than the limit of ${limit} characters (maxLineSize)`;
}

/** An error that ends the reading. */
export function refusal(code: 'ERR_LOG_FORMAT' | 'ERR_LOG_DATE_ORDER', message: string): Error {
  return Object.assign(new Error(message), { code });
}
