import type { Entry } from '../log/entry.ts';
import { RANKS } from '../log/levels.ts';
import { quote, toJson } from './escapes.ts';

/** The keys of a json line that are not attributes, after any number of underscores. */
export const JSON_KEYS: RegExp = /^_*(?:time|level|source|category|msg|location|stackTrace|levelRank|rawLine)$/;
/** The same for the last column of a tsv line. */
export const TSV_KEYS: RegExp = /^_*(?:location|stackTrace|levelRank|rawLine)$/;

/** `,"key":` for an attribute. A `reserved` key gets one more underscore. */
export function attributeLabel(key: string, reserved: RegExp): string {
  return `,${quote(reserved.test(key) ? `_${key}` : key)}:`;
}

/** `,"levelRank":90` for a level that a reader cannot know. */
export function rankField({ level, rank }: Pick<Entry, 'level' | 'rank'>): string {
  return (RANKS as Record<string, number>)[level] === rank ? '' : `,"levelRank":${toJson(rank)}`;
}

/** The parts that few entries have, each after a comma. */
export function rareFields({ location, stackTrace, raw }: Entry): string {
  let text = '';
  if (location !== undefined) text += `,"location":${toJson(location)}`;
  if (stackTrace !== undefined) text += `,"stackTrace":${toJson(stackTrace)}`;
  return raw ? `${text},"rawLine":true` : text;
}
