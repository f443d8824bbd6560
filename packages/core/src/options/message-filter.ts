import type { Draft } from '@splitwatch/eventlog/internal';
import type { Check } from '@splitwatch/runtime';

const FIELDS = ['source', 'category', 'file', 'function'];

interface Pattern {
  readonly excludes: boolean;
  /** '' stands for the source or the category. */
  readonly field: string;
  /** The text between its wildcards. */
  readonly parts: string[];
}

function parse(filter: string): Pattern[] {
  const items = filter.split(',').map((item) => item.trim());
  return items.filter(Boolean).map((item) => {
    const [, minus, field = '', text = ''] = /^(-?)(?:(\w+)\s*=)?\s*(.*)$/s.exec(item) as RegExpExecArray;
    return { excludes: minus === '-', field, parts: (field === 'file' ? withSlashes(text) : text).split('*') };
  });
}

export const aFilter: Check = {
  accepts: `patterns such as 'shop, file=src/cart/*, -category=sql', whose fields are ${FIELDS.join(', ')}`,
  test: (value) =>
    typeof value === 'string' &&
    parse(value).every(({ field, parts }) => (field === '' || FIELDS.includes(field)) && parts.join('*') !== ''),
};

function withSlashes(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\.\//, '');
}

/** By searching, since a regular expression with many wildcards can take very long to fail. */
function fits(parts: string[], text: string): boolean {
  const first = parts[0] as string;
  const last = parts.at(-1) as string;
  if (parts.length === 1) return text === first;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const part of parts.slice(1, -1)) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return at <= text.length - last.length && text.endsWith(last);
}

/** Whether all of `text` fits, or what follows one of its separators. */
function endFits(parts: string[], text: string, separator: string): boolean {
  let at = 0;
  do {
    if (fits(parts, text.slice(at))) return true;
    at = text.indexOf(separator, at) + 1;
  } while (at > 0);
  return false;
}

function matches({ field, parts }: Pattern, { source, category, data, stack }: Draft): boolean {
  if (field === 'source' || field === 'category') return fits(parts, field === 'source' ? source : category);
  if (field === '') return fits(parts, source) || fits(parts, category);
  const site = data.location ?? stack?.location();
  if (site === undefined) return false;
  return field === 'file' ? endFits(parts, withSlashes(site.file), '/') : endFits(parts, site.function, '.');
}

/** The option `filter`: which messages are recorded, by source, category, file or function. */
export class MessageFilter {
  readonly needsLocation: boolean;
  readonly #included: Pattern[];
  readonly #excluded: Pattern[];

  constructor(filter: string) {
    const patterns = parse(filter);
    this.needsLocation = patterns.some(({ field }) => field === 'file' || field === 'function');
    this.#included = patterns.filter(({ excludes }) => !excludes);
    this.#excluded = patterns.filter(({ excludes }) => excludes);
  }

  admits(draft: Draft): boolean {
    if (this.#excluded.some((pattern) => matches(pattern, draft))) return false;
    return this.#included.length === 0 || this.#included.some((pattern) => matches(pattern, draft));
  }
}
