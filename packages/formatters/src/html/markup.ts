import { escapeHtml, escapeKeepingLines } from '@splitwatch/runtime';
import { clip, notShown, renderWithin } from '../view/bounds.ts';
import { CHUNK } from './shared.ts';

const MAX_TEXT = 100_000;
/** Characters of one list. All of a report's lists together stay below the longest possible string. */
export const MAX_LIST = 48_000_000;

/** What the parts of one report share. */
export interface Context {
  /** Starts the report's element ids, so that several reports can be in one page. */
  id: string;
  editor: string | false;
  /** The addresses of other profiles' reports, by their ids. */
  profileLinks?: Record<string, string> | undefined;
  /** The class that colours a group. */
  colorOf(group: string): string;
}

/** Text from a profile, as HTML in which control characters show. */
export function text(value: string, most: number = MAX_TEXT): string {
  return escapeHtml(escapeKeepingLines(clip(value, most)));
}

/** The host page may declare another encoding, or none, so the report's own signs go as character references. */
export function withReferences(html: string): string {
  return html.replace(/[µ±·×–…→↳◌]/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function note(message: string): string {
  return `<p class="sw-note">${text(message)}</p>`;
}

/** Items in a row, with a note if there were too many to fit in `most` characters. */
export function some<T>(
  items: readonly T[],
  most: number,
  noun: string,
  render: (item: T, index: number) => string,
): string {
  const { parts, omitted } = renderWithin(items, most, render);
  return parts.join('') + (omitted > 0 ? note(notShown(omitted, noun)) : '');
}

/** Rows in chunks. The browser lays out a later chunk only when it nears the screen, so a long list opens promptly. */
export function chunks(rows: string[], tag: 'div' | 'tbody'): string {
  let html = '';
  for (let at = 0; at < rows.length; at += CHUNK) {
    html += `<${tag} class="sw-chunk">${rows.slice(at, at + CHUNK).join('')}</${tag}>`;
  }
  return html;
}

/** A box that scrolls sideways when it must, and also downwards when it holds many rows. */
export function scroller(label: string, rows: number, content: string): string {
  return `<div class="sw-scroll${rows > CHUNK ? ' sw-long' : ''}" tabindex="0" role="group" aria-label="${label}">${content}</div>`;
}

/** A list that the standalone page can sort and filter. */
export function list<T>(
  label: string,
  noun: string,
  head: string,
  items: readonly T[],
  render: (item: T) => string,
): string {
  // Searching a row makes V8 join its dozens of pieces now, so that the garbage collector need not carry them along.
  const { parts, omitted } = renderWithin(items, MAX_LIST, (item) => withReferences(render(item)));
  const body = `<div class="sw-list sw-${noun}s"><div class="sw-head">${head}</div>${chunks(parts, 'div')}</div>`;
  return (
    (items.length > CHUNK ? scroller(label, items.length, body) : body) +
    (omitted > 0 ? note(notShown(omitted, noun)) : '')
  );
}

/** A part of the report that can be folded away. */
export function section(title: string, count: string, content: string, id?: string): string {
  const badge = count && ` <span class="sw-count">${count}</span>`;
  return `<details class="sw-section"${id ? ` id="${id}"` : ''} open><summary><h2>${title}</h2>${badge}</summary>${content}</details>`;
}
