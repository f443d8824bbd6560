import { type Frame, formatDuration, isRecord } from '@splitwatch/runtime';
import type { Message } from '../profile.ts';
import { clip } from './bounds.ts';
import type { Row, Table } from './table.ts';
import { asTagged, type Property, propertiesOf } from './tagged.ts';
import { preview } from './value-node.ts';

const MAX_CODES = 2000;

/** A message, with the attributes that belong to its kind taken out and made ready to show. */
export interface MessageView {
  /** Figures that follow the text. */
  note?: string;
  dump?: { value: unknown };
  codes?: Table;
  properties: Property[];
}

export function severityOf({ level, rank, kind, attributes }: Message): 'error' | 'warning' | undefined {
  if (/^(error|critical|alert|emergency)$/.test(level) || (rank ?? 100) <= 10) return 'error';
  if (kind === 'exit' && attributes.error !== undefined) return 'error';
  return level === 'warning' || level === 'failed_audit' || (rank ?? 100) <= 25 ? 'warning' : undefined;
}

/** `shop/cart`, or nothing when both source and category are the default. */
export function originOf({ source, category }: Message): string {
  if (category === 'default') return source === 'default' ? '' : clip(source, 200);
  return `${clip(source, 200)}/${clip(category, 200)}`;
}

export function viewMessage({ kind, attributes }: Message): MessageView {
  const without = (...taken: string[]): Property[] =>
    propertiesOf(attributes).filter(([key]) => !taken.includes(key ?? ''));
  const { value, codes, sincePrevious, sinceFirst, duration } = attributes;
  if (kind === 'dump' && value !== undefined) return { dump: { value }, properties: without('value') };
  if (kind === 'codes' && Array.isArray(codes)) return { codes: codeTable(codes), properties: without('codes') };
  if (kind === 'bench' && typeof sincePrevious === 'number' && typeof sinceFirst === 'number') {
    const note = `+${formatDuration(sincePrevious)} since the previous, ${formatDuration(sinceFirst)} since the first`;
    return { note, properties: without('sincePrevious', 'sinceFirst') };
  }
  if (kind === 'exit' && typeof duration === 'number') {
    return { note: `after ${formatDuration(duration)}`, properties: without('duration') };
  }
  return { properties: without() };
}

function codeTable(codes: unknown[]): Table {
  const rows = codes.slice(0, MAX_CODES).map(codeRow);
  if (codes.length > MAX_CODES) rows.push(codeRow({ $type: 'cut', omitted: codes.length - MAX_CODES }));
  return { columns: ['Position', 'Character', 'Code point', 'Bytes'].map((title) => ({ title, words: true })), rows };
}

function codeRow(code: unknown): Row {
  if (!isRecord(code) || asTagged(code) || typeof code.char !== 'string')
    return { cells: [{ text: preview(code, 60) }] };
  const { position, char, codePoint, bytes } = code;
  const plain = (value: unknown): string => (typeof value === 'string' ? clip(value, 40) : preview(value, 40));
  const hex = (value: unknown, digits: number): string =>
    typeof value === 'number' ? value.toString(16).padStart(digits, '0') : plain(value);
  const hidden = char !== ' ' && /^[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]$/u.test(char);
  const shown =
    char === ' ' ? '(space)' : hidden && !/[\t\n\r]/.test(char) ? '(invisible)' : plain(char).replace(/^\p{M}/u, '◌$&');
  const texts = [
    plain(position),
    shown,
    typeof codePoint === 'number' ? `U+${hex(codePoint, 4).toUpperCase()}` : plain(codePoint),
    Array.isArray(bytes)
      ? bytes
          .slice(0, 8)
          .map((byte) => hex(byte, 2))
          .join(' ')
      : plain(bytes),
  ];
  return { tone: hidden ? 'bad' : undefined, cells: texts.map((text) => ({ text })) };
}

/** `/app/cart.ts:43:7`, less the numbers that are unknown. */
export function placeOf({ file, line, column }: Frame): string {
  return clip(file, 1000) + (line > 0 ? `:${line}${column > 0 ? `:${column}` : ''}` : '');
}

export function functionOf(frame: Frame): string {
  return clip(frame.function, 1000) || '(anonymous)';
}
