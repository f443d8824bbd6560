import type { TaggedValue } from '@splitwatch/runtime';
import { asTagged, errorProperties, type Property, propertiesOf } from './tagged.ts';
import { keyText, preview, quote } from './value-node.ts';

const LINE = 80;
const MAX_SOURCE = 2_000_000;
const BUILT_IN_ERROR = /^(Eval|Range|Reference|Syntax|Type|URI)?Error$/;
const TYPED_ARRAY = /^((Ui|I)nt(8|16|32)|Uint8Clamped|Float(32|64)|Big(Ui|I)nt64)Array$/;

/**
 * JavaScript source that rebuilds a value, with a comment wherever the snapshot lacks something. It is meant to be
 * pasted and run, so text from the profile appears only inside strings and comments that it cannot end.
 */
export function jsLiteral(value: unknown): string {
  return new LiteralWriter().value(value, '');
}

function comment(text: string): string {
  return `/* ${text.replaceAll('*/', '* /')} */`;
}

function isOmission(value: unknown): boolean {
  const tag = asTagged(value);
  return tag?.$type === 'cut' && tag.omitted !== undefined;
}

class LiteralWriter {
  #room = MAX_SOURCE;

  value(value: unknown, indent: string): string {
    this.#room -= indent.length + 8;
    if (typeof value === 'string') return this.#string(value);
    if (typeof value !== 'object' || value === null) return String(value);
    if (Array.isArray(value)) return this.#array(value, indent);
    const tag = asTagged(value);
    return tag ? this.#tagged(tag, indent) : this.#object(propertiesOf(value), indent);
  }

  #string(text: string): string {
    const kept = text.slice(0, Math.max(this.#room, 1000));
    this.#room -= kept.length;
    return quote(kept) + (kept.length < text.length ? ` ${comment('cut')}` : '');
  }

  #note(value: unknown): string {
    const note = comment(preview(value, 200));
    this.#room -= note.length;
    return note;
  }

  #array(items: unknown[], indent: string, size = items.length): string {
    const all = size > items.length ? [...items, { $type: 'cut', omitted: size - items.length }] : items;
    return this.#join('[]', all, indent, (item) =>
      isOmission(item) ? this.#note(item) : `${this.value(item, `${indent}  `)},`,
    );
  }

  #object(properties: Property[], indent: string): string {
    return this.#join('{}', properties, indent, ([key, value]) => {
      if (key === undefined) return this.#note(value);
      this.#room -= key.length;
      // Written plainly, `__proto__` would set the prototype.
      const name = key === '__proto__' ? "['__proto__']" : keyText(key.slice(0, 1000));
      return `${name}: ${this.value(value, `${indent}  `)},`;
    });
  }

  /** `write` gives an item with its comma, or a comment. */
  #join<T>([open, close]: string, items: T[], indent: string, write: (item: T) => string): string {
    const parts: string[] = [];
    let length = indent.length;
    for (const item of items) {
      const spent = this.#room <= 0;
      const part = spent ? comment(`… ${items.length - parts.length} more`) : write(item);
      parts.push(part);
      length += part.length + 1;
      if (spent) break;
    }
    if (length > LINE) return `${open}\n${parts.map((part) => `${indent}  ${part}\n`).join('')}${indent}${close}`;
    const space = open === '{' && parts.length > 0 ? ' ' : '';
    return `${open}${space}${parts.join(' ').replace(/,$/, '')}${space}${close}`;
  }

  #tagged(tag: TaggedValue, indent: string): string {
    switch (tag.$type) {
      case 'undefined':
        return 'undefined';
      case 'number':
        return tag.value;
      case 'bigint':
        this.#room -= tag.value.length;
        return tag.value.length < 2000 ? `${tag.value}n` : `undefined ${this.#note(tag)}`;
      case 'string':
        return `${this.#string(tag.value)} ${comment(`cut from ${tag.length} characters`)}`;
      case 'symbol':
        return `Symbol(${this.#string(tag.description)})`;
      case 'function':
        return `() => {} ${this.#note(tag)}`;
      case 'Date':
      case 'URL':
        return `new ${tag.$type}(${tag.value === null ? 'NaN' : this.#string(tag.value)})`;
      case 'RegExp': {
        const end = tag.value.lastIndexOf('/');
        if (end < 1 || !/^[dgimsuvy]{0,8}$/.test(tag.value.slice(end + 1))) return `undefined ${this.#note(tag)}`;
        return `new RegExp(${this.#string(tag.value.slice(1, end))}, '${tag.value.slice(end + 1)}')`;
      }
      case 'Map':
        return `new Map(${this.#array(tag.entries, indent, tag.size)})`;
      case 'Set':
        return `new Set(${this.#array(tag.values, indent, tag.size)})`;
      case 'bytes':
        return this.#bytes(tag);
      case 'object':
        return `${this.#note({ ...tag, props: {} }).replace(' {}', '')} ${this.#object(propertiesOf(tag.props), indent)}`;
      case 'Error': {
        const builtIn = BUILT_IN_ERROR.test(tag.name);
        const made = `new ${builtIn ? tag.name : 'Error'}(${this.#string(tag.message)})`;
        const extra = [...(builtIn ? [] : [['name', tag.name] as const]), ...errorProperties(tag)];
        return extra.length === 0 ? made : `Object.assign(${made}, ${this.#object(extra, indent)})`;
      }
      default:
        return `undefined ${this.#note(tag)}`;
    }
  }

  #bytes(tag: TaggedValue & { $type: 'bytes' }): string {
    const buffer = `Buffer.from(${this.#string(tag.hex)}, 'hex')`;
    if (tag.hex.length < tag.length * 2) return `${buffer} ${comment(`cut from ${tag.length} bytes`)}`;
    const memory = `Uint8Array.from(${buffer}).buffer`;
    if (TYPED_ARRAY.test(tag.class) || tag.class === 'DataView') return `new ${tag.class}(${memory})`;
    return tag.class === 'ArrayBuffer' ? memory : buffer;
  }
}
