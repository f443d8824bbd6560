import { unescapeText } from '../../formats/escapes.ts';
import type { Entry } from '../../log/entry.ts';
import { complain } from '../parts/complaints.ts';
import { type LineContext, newEntry, readLevel } from '../parts/entry-parts.ts';

export const TRACE_START: RegExp = /^([^[]{1,80}) -?\d+ \[(\w+)\] /;

export function readTraceLine(line: string, { times, levels }: LineContext): Entry {
  const [head, time = '', level = ''] = TRACE_START.exec(line) ?? complain('it has no two times and [level]');
  const words = line.slice(head.length).split(' ');
  while (words.at(-1) === '') words.pop();
  const [dash, client, route, site, name, user = '', session = ''] = words.splice(-7);
  if (dash !== '-' || !/^user=./i.test(user) || !/^session=./i.test(session)) {
    complain('it is cut short: a trace line ends with user= and session=');
  }
  const field = (word = '-'): string | undefined => (word === '-' ? undefined : unescapeText(word));
  const entry = newEntry(times.read(time), readLevel(level, levels), unescapeText(words.join(' ')));
  const fields = { client, route, user: user.slice('user='.length), session: session.slice('session='.length) };
  for (const [key, word] of Object.entries(fields)) {
    const value = field(word);
    if (value !== undefined) entry.attributes[key] = value;
  }
  const [, file, number] = /^(.*):(\d+)$/s.exec(field(site) ?? '') ?? [];
  if (file !== undefined) entry.location = { function: field(name) ?? '', file, line: Number(number), column: 0 };
  return entry;
}
