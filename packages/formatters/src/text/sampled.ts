import {
  displayWidth,
  formatCount,
  formatDuration,
  formatPercent,
  padEnd,
  plural,
  truncate,
} from '@splitwatch/runtime';
import { type Code, isLibrary, nameAndPlace } from '../call-tree/code.ts';
import { type HotRow, type HotSpot, hotRows } from '../call-tree/hot-spots.ts';
import { pruneCalls, type TreeLine } from '../call-tree/prune.ts';
import { awaitRows, LINES_NOTE, type SampledView, shareText } from '../call-tree/sampled-view.ts';
import type { Phrase, TimePart } from '../call-tree/time-split.ts';
import { type Ink, oneLine, type Terminal } from './terminal.ts';

const TIME_WIDTH = 8;
const SHARE_WIDTH = 6;
/** Each part has its own character, so that the bar can be read without colour. */
const BAR_STYLES: Record<TimePart['kind'], [char: string, ink: Ink]> = {
  running: ['█', 'bar'],
  waiting: ['░', 'good'],
  blocked: ['▓', 'bad'],
  gc: ['▒', 'warn'],
  overhead: ['·', 'dim'],
};
const INKS: Partial<Record<Code['kind'], Ink>> = {
  app: 'bold',
  await: 'good',
  waiting: 'good',
  blocked: 'bad',
  gc: 'warn',
};

function phraseText(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === 'string' ? part : nameAndPlace(part))).join('');
}

/** One bar as wide as the terminal. */
function timeBar({ parts }: SampledView, terminal: Terminal): string {
  let share = 0;
  let drawn = 0;
  const pieces = parts.map((part) => {
    share += part.share;
    const columns = Math.round((share / 100) * terminal.width) - drawn;
    drawn += columns;
    const [char, ink] = BAR_STYLES[part.kind];
    return terminal.paint(ink, char.repeat(columns));
  });
  return pieces.join('');
}

/** The bar, a line for each of its parts with the main cause, and the caveats. */
export function timeLines(view: SampledView, terminal: Terminal): string[] {
  const width = Math.max(...view.parts.map(({ figure }) => figure.length));
  const legend = view.parts.flatMap(({ kind, title, figure, share, cause }, index) => {
    const [char, ink] = BAR_STYLES[kind];
    const figures = `${title.padEnd(8)} ${figure.padStart(width)} ${formatPercent(share).padStart(SHARE_WIDTH)}`;
    const lead = `${terminal.paint(ink, char)} ${terminal.paint(index === 0 ? 'bold' : undefined, figures)}`;
    const words = oneLine(phraseText(cause));
    const indent = figures.length + 4;
    if (words === '') return [lead];
    if (indent + displayWidth(words) <= terminal.width) return [`${lead}  ${words}`];
    return [lead, ...terminal.paragraph(words, 4)];
  });
  return [
    ...(legend.length > 0 ? [timeBar(view, terminal), ...legend] : []),
    ...(view.warning ? terminal.paragraph(view.warning, 0, 'warn') : []),
    ...view.caveats.flatMap((caveat) => terminal.paragraph(caveat, 0, 'dim')),
  ];
}

/** A name and then `aside`, in `room` columns. If they are too long, a path loses its folders; then the name is cut. */
function fitName(code: Code, aside: string, room: number, terminal: Terminal, column = 0): string {
  const name = oneLine(code.name);
  let after = oneLine(aside);
  const fits = (): boolean => displayWidth(name) + 2 + displayWidth(after) <= room;
  if (!fits() && aside === code.place) after = after.replace(/^(@?[^/]+)\/.+\//, '$1/…/');
  if (!fits() && aside === code.place) after = after.replace(/^.*[\\/]/, '');
  const shown = truncate(name, Math.max(Math.ceil(room / 2), room - 2 - displayWidth(after)));
  const padded = padEnd(shown, Math.min(column, room - 2 - displayWidth(after)));
  const left = room - 2 - displayWidth(padded);
  return `${terminal.paint(INKS[code.kind], padded)}  ${left > 3 ? terminal.paint('dim', truncate(after, left)) : ''}`;
}

function figures(time: number, whole: number): string {
  return `${formatDuration(time).padStart(TIME_WIDTH)} ${shareText(time, whole).padStart(SHARE_WIDTH)}`;
}

/** `12 functions, mostly for addItem (src/cart.ts:43)`, less what there is no room for. */
function packageNote({ code, members = [], caller }: HotSpot, room: number): string {
  const count = plural(members.length, 'function');
  if (!caller) return count;
  const notes = [`${count}, mostly for ${nameAndPlace(caller)}`, `mostly for ${nameAndPlace(caller)}`];
  return notes.find((note) => displayWidth(code.name + note) + 2 <= room) ?? `mostly for ${caller.name}`;
}

function spotLines(
  rows: readonly (HotSpot | HotRow)[],
  title: string,
  { whole }: SampledView,
  terminal: Terminal,
): string[] {
  if (rows.length === 0) return [];
  const isWide = terminal.width >= 60 && (title !== 'Line' || rows[0]?.total !== undefined);
  const counts = rows.map(({ count }) => (count === undefined ? '' : formatCount(count)));
  const countWidth = counts[0] ? counts.reduce((width, count) => Math.max(width, count.length), 5) + 1 : 0;
  const more = (total: string, count: string): string =>
    isWide ? total.padStart(TIME_WIDTH + 1) + count.padStart(countWidth) : '';
  const head = `${'Self'.padStart(TIME_WIDTH)} ${'Share'.padStart(SHARE_WIDTH)}${more('Total', countWidth ? 'Count' : '')}  `;
  const room = terminal.width - head.length;
  const column = rows.reduce((width, { code }) => Math.max(width, Math.min(displayWidth(code.name) + 2, 34)), 0);
  const lines = rows.flatMap((row, index) => {
    const indent = 'isMember' in row && row.isMember ? '  ' : '';
    const aside = row.members ? packageNote(row, room) : row.code.place;
    const rest = more(row.total === undefined ? '' : formatDuration(row.total), counts[index] as string);
    const name = fitName(row.code, aside, room - indent.length, terminal, column - indent.length);
    const line = `${terminal.paint(indent ? 'dim' : undefined, figures(row.self, whole))}${terminal.paint('dim', rest)}  ${indent}${name}`;
    return [line, ...terminal.source(row.code.location?.text, TIME_WIDTH + SHARE_WIDTH + 3)];
  });
  return [terminal.paint('dim', head + title), ...lines];
}

export function functionLines(view: SampledView, terminal: Terminal, most = 12): string[] {
  const rows = hotRows(view.functions, most, most === Infinity ? 0 : view.least);
  return spotLines(rows, 'Function, or package', view, terminal);
}

export function hotLineLines(view: SampledView, terminal: Terminal, most = 8): string[] {
  return [...spotLines(view.lines.slice(0, most), 'Line', view, terminal), ...terminal.paragraph(LINES_NOTE, 0, 'dim')];
}

export function awaitLines(view: SampledView, terminal: Terminal, most = 5): string[] {
  const lines = spotLines(most === Infinity ? view.awaits : awaitRows(view, most), 'Line', view, terminal);
  return lines.length > 0 && view.awaitNote ? [...lines, ...terminal.paragraph(view.awaitNote, 0, 'dim')] : lines;
}

/** The tree's lines to the left of a name, in at most `most` columns. */
function treeGuides({ levels }: TreeLine, most: number, deepest: number): string {
  const marks = levels.map((goesOn, level) => {
    if (level === levels.length - 1) return goesOn ? '├ ' : '└ ';
    return goesOn ? '│ ' : '  ';
  });
  // A deep tree gets one column for each level, and then loses its outermost levels.
  const tight = deepest * 2 > most ? marks.map((mark, level) => (level < marks.length - 1 ? mark[0] : mark)) : marks;
  const text = tight.join('');
  return text.length > most ? `…${text.slice(1 - most)}` : text;
}

/** The call tree, pruned to `most` lines. It is empty if it would name no code. */
export function callTreeLines({ calls }: SampledView, terminal: Terminal, most = 24): string[] {
  const { lines, cutoff } = pruneCalls(calls, most);
  if (!lines.some(({ branch }) => branch.code.place !== '' || isLibrary(branch.code))) return [];
  const room = terminal.width - TIME_WIDTH - SHARE_WIDTH - 3;
  const deepest = lines.reduce((depth, { levels }) => Math.max(depth, levels.length), 0);
  const drawn = lines.map((line) => {
    const { code, total } = line.branch;
    const lead = treeGuides(line, Math.floor(room * 0.4), deepest);
    const name = fitName(code, code.kind === 'blocked' ? 'up to this long' : code.place, room - lead.length, terminal);
    return `${figures(total, calls.root.total)}  ${terminal.paint('dim', lead)}${name}`;
  });
  const note = `Calls under ${cutoff}% are left out, and so are some that only pass their time on.`;
  return [...drawn, ...terminal.paragraph(note, 0, 'dim')];
}
