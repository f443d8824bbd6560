import { clamp, formatBytes } from '@splitwatch/runtime';
import type { Profile } from '../profile.ts';
import { notShown } from '../view/bounds.ts';
import { bytesCell, type Column, percentCell, type TableWithNotes } from '../view/table.ts';
import { codeOf, nameAndPlace } from './code.ts';

const COLUMNS: Column[] = [
  { title: 'Function' },
  { title: 'Allocated', hint: 'What it allocated on the heap, itself or through built-ins, kept or not' },
  { title: 'Share', bar: true },
];

/** The functions that allocated most. Undefined where the profile names none. */
export function viewAllocations({ memory }: Profile, most: number, folder?: string): TableWithNotes | undefined {
  const { allocated = 0, functions = [], partial } = memory ?? {};
  if (functions.length === 0) return undefined;
  const rows = functions.slice(0, most).map(({ bytes, ...place }) => ({
    cells: [
      { text: nameAndPlace(codeOf(place, folder)) },
      bytesCell(bytes),
      percentCell(clamp((bytes / allocated) * 100, 0, 100)),
    ],
  }));
  const notes = [
    functions.length > most && notShown(functions.length - most, 'function'),
    `These are estimates from samples, of ${formatBytes(allocated)} in all.`,
    partial === true && 'They are too low: while leaks were searched for, only what was kept got a function.',
  ];
  return { table: { columns: COLUMNS, rows }, notes: notes.filter((note) => note !== false) };
}
