import { isRecord, type TaggedValue } from '@splitwatch/runtime';

const isText = (value: unknown): value is string => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number';

/** The value as a tagged one, if its `$type` is known and it has the fields of that type. Files can hold anything. */
export function asTagged(value: unknown): TaggedValue | undefined {
  return isRecord(value) && wellFormed(value) ? (value as TaggedValue) : undefined;
}

function wellFormed(tag: Record<string, unknown>): boolean {
  if (tag.class !== undefined && !isText(tag.class)) return false;
  switch (tag.$type) {
    case 'undefined':
    case 'cycle':
    case 'getter':
    case 'unreadable':
      return true;
    case 'number':
      return isText(tag.value) && /^(NaN|-?Infinity|-0)$/.test(tag.value);
    case 'bigint':
      return isText(tag.value) && /^-?(0|[1-9]\d*)$/.test(tag.value);
    case 'symbol':
      return isText(tag.description);
    case 'function':
      return isText(tag.name);
    case 'string':
      return isText(tag.value) && isNumber(tag.length);
    case 'Date':
      return tag.value === null || isText(tag.value);
    case 'RegExp':
    case 'URL':
      return isText(tag.value);
    case 'Map':
      return (
        isNumber(tag.size) &&
        Array.isArray(tag.entries) &&
        tag.entries.every((pair) => Array.isArray(pair) && pair.length === 2)
      );
    case 'Set':
      return isNumber(tag.size) && Array.isArray(tag.values);
    case 'bytes':
      return isText(tag.class) && isNumber(tag.length) && isText(tag.hex) && !/[^\da-f]/i.test(tag.hex);
    case 'Error':
      return isText(tag.name) && isText(tag.message) && isText(tag.stack ?? '') && isRecord(tag.props ?? {});
    case 'object':
      return isText(tag.class) && isRecord(tag.props);
    case 'cut':
      return isNumber(tag.omitted ?? 0);
    default:
      return false;
  }
}

/** A named value. The mark for keys that were left out has no name. */
export type Property = readonly [key: string | undefined, value: unknown];

/** An object's properties under the user's own names. */
export function propertiesOf(attributes: object): Property[] {
  return Object.entries(attributes).map(([key, value]) => {
    if (key === '$cut' && asTagged(value)?.$type === 'cut') return [undefined, value];
    return [/^\$\$+type$/.test(key) ? key.slice(1) : key, value];
  });
}

/** What an error holds besides its name, message and stack. */
export function errorProperties({ code, cause, errors, props }: TaggedValue & { $type: 'Error' }): Property[] {
  return [
    ...propertiesOf({ code, cause, errors }).filter(([, value]) => value !== undefined),
    ...propertiesOf(props ?? {}),
  ];
}
