import type { Entry } from '../entry.ts';
import { RANKS } from '../levels.ts';
import type { Attributes } from '../values/value.ts';
import { isPlain, toJson } from './escapes.ts';

/** The keys of a json line that are not attributes, after any number of underscores. */
export const JSON_KEYS: RegExp = /^_*(?:time|level|source|category|msg|location|stackTrace|levelRank|rawLine)$/;
/** The same for the last column of a tsv line. */
export const TSV_KEYS: RegExp = /^_*(?:location|stackTrace|levelRank|rawLine)$/;

const MAX_CACHED_KEYS = 1000;

export function quote(text: string): string {
  return isPlain(text) ? `"${text}"` : toJson(text);
}

/** `,"levelRank":90` for a level that a reader cannot know. */
export function rankField({ level, rank }: Entry): string {
  return (RANKS as Record<string, number>)[level] === rank ? '' : `,"levelRank":${rank}`;
}

/** The parts that few entries have, each after a comma. */
export function rareFields({ location, stackTrace, raw }: Entry): string {
  let text = '';
  if (location !== undefined) text += `,"location":${toJson(location)}`;
  if (stackTrace !== undefined) text += `,"stackTrace":${toJson(stackTrace)}`;
  return raw ? `${text},"rawLine":true` : text;
}

/** Gives a function that writes each attribute as `,"key":value`. A `reserved` key gets one more underscore. */
export function attributeFields(reserved: RegExp): (attributes: Attributes) => string {
  const labels = new Map<string, string>();
  return (attributes) => {
    let text = '';
    for (const key of Object.keys(attributes)) {
      let label = labels.get(key);
      if (label === undefined) {
        label = [',', quote(reserved.test(key) ? `_${key}` : key), ':'].join('');
        if (labels.size >= MAX_CACHED_KEYS) labels.clear();
        labels.set(key, label);
      }
      const value = attributes[key];
      text += label + (typeof value === 'string' ? quote(value) : Number.isFinite(value) ? value : toJson(value));
    }
    return text;
  };
}
