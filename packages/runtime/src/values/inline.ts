import type { Attributes, TaggedValue, Value } from './value.ts';

/** A snapshot on one line, in the manner of JavaScript: `Map(1) { 'a' => [ 1n, undefined ] }`. */
export function inlineValue(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return value.length === 0 ? '[]' : `[ ${value.map(inlineValue).join(', ')} ]`;
  return typeof value.$type === 'string' ? tagged(value as TaggedValue) : properties(value as Attributes);
}

function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part === '\\"' ? '"' : part))}'`;
}

function braces(parts: string[], omitted = 0): string {
  if (omitted > 0) parts.push(`… ${omitted} more`);
  return parts.length === 0 ? '{}' : `{ ${parts.join(', ')} }`;
}

function properties(props: Attributes): string {
  return braces(
    Object.entries(props).map(([key, value]) => {
      if (key === '$cut' && (value as Attributes | null)?.$type === 'cut') return inlineValue(value);
      const name = /^\$\$+type$/.test(key) ? key.slice(1) : key;
      return `${/^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name)}: ${inlineValue(value)}`;
    }),
  );
}

function tagged(value: TaggedValue): string {
  switch (value.$type) {
    case 'undefined':
      return 'undefined';
    case 'number':
    case 'RegExp':
      return value.value;
    case 'bigint':
      return `${value.value}n`;
    case 'symbol':
      return `Symbol(${value.description})`;
    case 'function':
      return `[Function ${value.name || '(anonymous)'}]`;
    case 'string':
      return `${quote(value.value)}… ${value.length - value.value.length} more characters`;
    case 'Date':
    case 'URL':
      return `${value.$type}(${value.value ?? 'invalid'})`;
    case 'Map': {
      const entries = value.entries.map(([key, item]) => `${inlineValue(key)} => ${inlineValue(item)}`);
      return `${value.class ?? 'Map'}(${value.size}) ${braces(entries, value.size - entries.length)}`;
    }
    case 'Set': {
      const items = value.values.map(inlineValue);
      return `${value.class ?? 'Set'}(${value.size}) ${braces(items, value.size - items.length)}`;
    }
    case 'bytes':
      return `${value.class}(${value.length}) <${value.hex}${value.hex.length < value.length * 2 ? '…' : ''}>`;
    case 'Error': {
      const { code, cause, errors, props } = value;
      const details = Object.entries({ code, cause, errors, ...props }).filter(([, item]) => item !== undefined);
      const headline = `[${value.name}${value.message ? `: ${value.message}` : ''}]`;
      return details.length === 0 ? headline : `${headline} ${properties(Object.fromEntries(details) as Attributes)}`;
    }
    case 'object':
      return `${value.class} ${properties(value.props)}`;
    case 'cut':
      return value.omitted === undefined ? `[${value.class ?? 'Object'} …]` : `… ${value.omitted} more`;
    case 'cycle':
    case 'getter':
    case 'unreadable':
      return `[${value.$type}]`;
    default:
      return properties(value);
  }
}
