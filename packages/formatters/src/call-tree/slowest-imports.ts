import { formatDuration, pathFrom } from '@splitwatch/runtime';
import type { ImportRow, Profile } from '../profile.ts';
import { clip, heaviest } from '../view/bounds.ts';
import { type Column, percentCell, type TableWithNotes, timeCell } from '../view/table.ts';
import { saneTime } from './call-tree.ts';
import { pathInPackage } from './code.ts';

const COLUMNS: Column[] = [
  { title: 'Package or file' },
  { title: 'Self', hint: 'Reading, compiling and running its own files, and finding those that they import' },
  { title: 'Total', hint: 'With the modules that it was the first to require' },
  { title: '% of run', bar: true },
];
const MAX_ROWS = 8;
/** Quicker loading is not worth a word. */
export const LEAST_LOADING_MS = 50;
/** The section needs this share of the time in which the program was not waiting, as a server mostly is. */
const LEAST_SHARE = 0.2;

export function loadingTime(imports: readonly ImportRow[]): number {
  return imports.reduce((sum, { self }) => sum + saneTime(self), 0);
}

/** The slowest imports. Undefined unless loading is a large part of the run. */
export function viewImports(
  { imports = [], duration, sampled }: Profile,
  folder: string | undefined,
): TableWithNotes | undefined {
  const time = loadingTime(imports);
  const busy = duration - saneTime(sampled?.time.waiting);
  if (time < Math.max(LEAST_LOADING_MS, busy * LEAST_SHARE)) return undefined;
  const named = imports.filter((row) => row.package !== undefined || row.file !== undefined);
  const rows = heaviest(named, MAX_ROWS, ({ self }) => saneTime(self)).map(
    ({ package: name, file = '', self, total }) => ({
      cells: [
        { text: clip(name ?? pathInPackage(file) ?? pathFrom(folder, file), 200) },
        timeCell(self),
        timeCell(total, total === self),
        percentCell(Math.min(100, (saneTime(self) / duration) * 100)),
      ],
    }),
  );
  const unnamed = time - loadingTime(named);
  const notes = [
    `Loading modules took ${formatDuration(time)} in all. Load a package only when it is needed, or bundle the app.`,
    unnamed >= time / 20 &&
      `Of that, ${formatDuration(unnamed)} went on reading and compiling ES modules, which samples cannot name. Node 24.12 and later can.`,
  ].filter((note) => note !== false);
  return { table: { columns: COLUMNS, rows }, notes };
}
