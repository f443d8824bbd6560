import { type Check, checkOptions, unicodeEscape } from '@splitwatch/runtime';
import { isWhole, requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';

export interface JsonFormatterOptions {
  /** Spaces for each level, 2 by default. With 0 the profile is one line. */
  indent?: number;
}

const anIndent: Check = { accepts: 'a whole number from 0 to 10', test: (value) => isWhole(value, 0, 10) };

/** What JSON allows as it is, but would steer a terminal or end a `<script>` element. */
export const RISKY: RegExp = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]|<(?=[/!])/g;

/** JSON that is safe to print and to embed, with a final newline. */
export function toJson(data: unknown, indent: number): string {
  try {
    return `${JSON.stringify(data, null, indent).replace(RISKY, unicodeEscape)}\n`;
  } catch (error) {
    // Indenting deep data can pass the longest string that the engine allows.
    if (error instanceof RangeError && indent > 0) return toJson(data, 0);
    throw error;
  }
}

/** The Profile itself, as JSON that `parseProfile` reads back. */
export class JsonFormatter implements OutputFormatter {
  readonly #indent: number;

  constructor(options: JsonFormatterOptions = {}) {
    checkOptions('JsonFormatter', options, { indent: anIndent });
    this.#indent = options.indent ?? 2;
  }

  generateOutput(profile: Profile): string {
    requireProfile('JsonFormatter', profile);
    return toJson(profile, this.#indent);
  }
}
