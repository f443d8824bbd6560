import { cutWithMark, type ErrorValue, escapeControls } from '@splitwatch/runtime';
import type { Entry } from '../../log/entry.ts';
import { countEntries } from '../queue/trouble.ts';

export interface DigestSettings {
  prefix: string;
  maxEntries: number;
  line(entry: Entry): string;
}

const MAX_SUBJECT_CHARACTERS = 120;
const MAX_PART_BYTES = 8192;
const MAX_CAUSES = 5;

function headline({ level, message }: Entry): string {
  const characters = [...message.slice(0, MAX_SUBJECT_CHARACTERS * 2 + 1).replace(/[\s\p{Cc}]+/gu, ' ')];
  const more = characters.length > MAX_SUBJECT_CHARACTERS ? '...' : '';
  // A mail reader would decode `=?utf-8?Q?...?=` (RFC 2047) into other text.
  const text = escapeControls(characters.slice(0, MAX_SUBJECT_CHARACTERS).join('')).replaceAll('=?', '=\\u003f');
  return `${level}: ${text}${more}`;
}

/** The stacks of the entry's errors and their causes, indented so that no line passes for an entry. */
function stacks({ attributes }: Entry): string[] {
  return Object.values(attributes).flatMap((value) => {
    const lines: string[] = [];
    let error = value as ErrorValue | null | undefined;
    for (let depth = 0; error?.$type === 'Error' && depth <= MAX_CAUSES; depth++) {
      const text = cutWithMark(error.stack ?? `${error.name}: ${error.message}`, MAX_PART_BYTES);
      lines.push(
        ...`${depth > 0 ? 'Caused by: ' : ''}${text}`.split('\n').map((line) => `    ${escapeControls(line)}`),
      );
      error = error.cause as ErrorValue | null | undefined;
    }
    return lines;
  });
}

/** Entries that differ only in time and attributes, the most severe first, so that a flood hides nothing worse. */
function repeats(entries: readonly Entry[]): { first: Entry; last: Entry; count: number }[] {
  const groups = new Map<string, { first: Entry; last: Entry; count: number }>();
  for (const entry of entries) {
    const key = JSON.stringify([entry.rank, entry.source, entry.category, entry.message]);
    const group = groups.get(key);
    groups.set(key, { first: group?.first ?? entry, last: entry, count: (group?.count ?? 0) + 1 });
  }
  return [...groups.values()].sort((a, b) => a.first.rank - b.first.rank);
}

/** One mail for these entries. `missed` more found no room in the queue. */
export function digest(
  entries: readonly Entry[],
  missed: number,
  settings: DigestSettings,
): { subject: string; text: string } {
  const groups = repeats(entries);
  const parts = groups.slice(0, settings.maxEntries).map(({ first, last, count }) => {
    const lines = [cutWithMark(settings.line(first), MAX_PART_BYTES), ...stacks(first).slice(0, 200)];
    if (count > 1)
      lines.push(`  ${count} times in all; the last:`, `  ${cutWithMark(settings.line(last), MAX_PART_BYTES)}`);
    return lines.join('\n');
  });
  const unshown = groups.slice(settings.maxEntries).reduce((sum, { count }) => sum + count, 0);
  if (unshown > 0) parts.push(`Not shown: ${countEntries(unshown)}.`);
  if (missed > 0) parts.push(`Left out of this or an earlier mail, and not counted above: ${countEntries(missed)}.`);
  let subject = headline((groups[0] as { first: Entry }).first);
  if (entries.length > 1) {
    const levels = new Map<string, number>();
    for (const { first, count } of groups) levels.set(first.level, (levels.get(first.level) ?? 0) + count);
    parts.unshift(
      `${entries.length} entries (${[...levels].map(([level, count]) => `${level}: ${count}`).join(', ')})`,
    );
    subject = `${entries.length} entries, such as ${subject}`;
  }
  return { subject: `${settings.prefix} ${subject}`.trim(), text: `${parts.join('\n\n')}\n` };
}
