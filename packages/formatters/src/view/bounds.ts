import { plural } from '@splitwatch/runtime';

/** Cuts text to about `most` characters, saying how much went. */
export function clip(text: string, most: number): string {
  if (text.length <= most) return text;
  const kept = text.slice(0, most).replace(/\p{Cs}$/u, '');
  return `${kept}… (${plural(text.length - kept.length, 'more character')})`;
}

/** Renders items in order until the results pass `most` characters, so that no input can outgrow a string. */
export function renderWithin<T>(
  items: readonly T[],
  most: number,
  render: (item: T, index: number) => string,
): { parts: string[]; omitted: number } {
  const parts: string[] = [];
  let size = 0;
  for (const item of items) {
    if (size > most) break;
    const part = render(item, parts.length);
    size += part.length;
    parts.push(part);
  }
  return { parts, omitted: items.length - parts.length };
}

/** The `most` items of greatest weight, in their own order. The earlier wins a tie. */
export function heaviest<T>(
  items: readonly T[],
  most: number,
  weigh: (item: T, index: number) => number,
): readonly T[] {
  if (items.length <= most) return items;
  return items
    .map((item, index) => ({ item, index, weight: weigh(item, index) }))
    .sort((a, b) => b.weight - a.weight || a.index - b.index)
    .slice(0, most)
    .sort((a, b) => a.index - b.index)
    .map(({ item }) => item);
}

/** `12 more spans are not shown.` */
export function notShown(count: number, noun: string): string {
  return `${plural(count, `more ${noun} is`, `more ${noun}s are`)} not shown.`;
}
