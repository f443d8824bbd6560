import { escapeControls, formatCount, plural, type TaggedValue, unicodeEscape } from '@splitwatch/runtime';
import { clip } from './bounds.ts';
import { asTagged, errorProperties, type Property, propertiesOf } from './tagged.ts';

const MAX_TEXT = 100_000;
const MAX_KEY = 1000;

/** One level of a value, ready to show. Its texts are free of control characters. */
export interface ValueNode {
  type: 'string' | 'number' | 'keyword' | 'mark' | 'object' | 'error';
  /** The whole of a simple value, or what stands before a container's brackets. */
  text: string;
  children?: Child[];
  /** The children are the items of an array. */
  list?: boolean;
  /** An error's stack, less the line that repeats its message. It may hold any character. */
  stack?: string;
}

/** `label` is `name: ` or `'key' => `, or empty for an item. */
export interface Child {
  label: string;
  value: unknown;
}

/** A string as JavaScript source, in single quotes. Characters with no width are spelled out. */
export function quote(text: string): string {
  return `'${escapeControls(text.replace(/['\\]/g, '\\$&')).replace(/[\u00ad\u200b\u2060\ufeff]/g, unicodeEscape)}'`;
}

/** A key as JavaScript source. */
export function keyText(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}

export function labelled(properties: readonly Property[]): Child[] {
  return properties.map(([key, value]) => ({
    label: key === undefined ? '' : `${keyText(clip(key, MAX_KEY))}: `,
    value,
  }));
}

/** Describes any JSON data. An unknown or malformed `$type` gives a plain object. */
export function describe(value: unknown): ValueNode {
  if (typeof value === 'string') return stringNode(value, value.length);
  if (typeof value === 'number') return node('number', String(value));
  if (typeof value !== 'object' || value === null) return node('keyword', String(value));
  if (Array.isArray(value)) return { type: 'object', text: '', list: true, children: items(value, value.length) };
  const tag = asTagged(value);
  return tag ? describeTagged(tag) : node('object', '', labelled(propertiesOf(value)));
}

function node(type: ValueNode['type'], text: string, children?: Child[]): ValueNode {
  return { type, text: escapeControls(clip(text, MAX_TEXT)), children };
}

function stringNode(text: string, length: number): ValueNode {
  const kept = text.slice(0, MAX_TEXT);
  const rest = length > kept.length ? `… ${plural(length - kept.length, 'more character')}` : '';
  return { type: 'string', text: quote(kept) + rest };
}

function items(values: unknown[], size: number): Child[] {
  return withCut(
    values.map((value) => ({ label: '', value })),
    size,
  );
}

function withCut(children: Child[], size: number): Child[] {
  if (size > children.length) children.push({ label: '', value: { $type: 'cut', omitted: size - children.length } });
  return children;
}

function describeTagged(tag: TaggedValue): ValueNode {
  switch (tag.$type) {
    case 'undefined':
      return node('keyword', 'undefined');
    case 'number':
    case 'bigint':
      return node('number', tag.value + (tag.$type === 'bigint' ? 'n' : ''));
    case 'string':
      return stringNode(tag.value, tag.length);
    case 'RegExp':
      return node('string', tag.value);
    case 'symbol':
      return node('keyword', `Symbol(${tag.description})`);
    case 'function':
      return node('keyword', `[Function ${tag.name || '(anonymous)'}]`);
    case 'Date':
    case 'URL':
      return node('object', `${tag.$type}(${tag.value ?? 'invalid'})`);
    case 'bytes': {
      const hex = tag.hex.slice(0, MAX_TEXT / 2);
      const rest = hex.length < tag.length * 2 ? ' …' : '';
      return node('object', `${tag.class}(${tag.length}) <${hex.replace(/..(?!$)/g, '$& ')}${rest}>`);
    }
    case 'Map': {
      const entries = tag.entries.map(([key, value]) => ({ label: `${preview(key, 200)} => `, value }));
      return node('object', `${tag.class ?? 'Map'}(${tag.size})`, withCut(entries, tag.size));
    }
    case 'Set':
      return node('object', `${tag.class ?? 'Set'}(${tag.size})`, items(tag.values, tag.size));
    case 'object':
      return node('object', tag.class, labelled(propertiesOf(tag.props)));
    case 'Error': {
      const name = tag.class ? `${tag.class} [${tag.name}]` : tag.name;
      const details = labelled(errorProperties(tag));
      const stack = clip(tag.stack ?? '', MAX_TEXT);
      const frames = stack.indexOf('\n    at ');
      return {
        ...node('error', tag.message ? `${name}: ${tag.message}` : name, details.length > 0 ? details : undefined),
        stack: (frames === -1 ? stack : stack.slice(frames + 1).replace(/^ {4}/gm, '')) || undefined,
      };
    }
    case 'cut':
      return node(
        'mark',
        typeof tag.omitted === 'number' ? `… ${formatCount(tag.omitted)} more` : `[${tag.class ?? 'Object'} …]`,
      );
    default:
      return node('mark', tag.$type === 'cycle' ? '[circular]' : `[${tag.$type}]`);
  }
}

/** The text before and after a container's children. */
export function brackets({ text, list }: ValueNode): [open: string, close: string] {
  return list ? ['[', ']'] : [text ? `${text} {` : '{', '}'];
}

/** A value on one line, of at most `room` characters. It ends with `…` where it was cut. */
export function preview(value: unknown, room: number): string {
  return previewNode(describe(value), room);
}

export function previewNode(described: ValueNode, room: number): string {
  const line = inline(described, room);
  return line.length <= room ? line : `${line.slice(0, room - 1).replace(/\p{Cs}$/u, '')}…`;
}

/** The whole value on one line, or some start of it that is longer than `room`. */
export function inline(described: ValueNode, room: number): string {
  if (described.children === undefined) return described.text;
  const [open, close] = brackets(described);
  if (described.children.length === 0) return open + close;
  let line = open;
  let separator = ' ';
  for (const { label, value } of described.children) {
    line += separator + label;
    if (line.length > room) return line;
    line += inline(describe(value), room - line.length);
    separator = ', ';
  }
  return `${line} ${close}`;
}
