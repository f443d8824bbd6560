import { formatDuration } from '@splitwatch/runtime';
import { codeOf, nameAndPlace } from '../call-tree/code.ts';
import { notShown } from '../view/bounds.ts';
import { type Row, type TableWithNotes, timeCell } from '../view/table.ts';
import type { FunctionChange, SampledChange, SampledComparison } from './comparison.ts';

/** The table is filled up to this many functions with unchanged ones, to show how near they came. */
const LEAST_ROWS = 5;

/** A table has room for a file's name, and its package, but not for its folders. */
function labelOf(change: FunctionChange): string {
  const code = codeOf(change);
  return nameAndPlace({ ...code, place: [code.owner, code.place.split(/[\\/]/).at(-1)].filter(Boolean).join(' ') });
}

function changeRow(name: string, { before, after, difference, noise, status }: SampledChange): Row {
  return {
    tone: status === 'slower' ? 'bad' : status === 'faster' ? 'good' : undefined,
    cells: [
      { text: name },
      timeCell(before),
      timeCell(after),
      { text: (difference > 0 ? '+' : '') + formatDuration(difference), value: difference },
      { text: `±${formatDuration(noise)}`, value: noise },
      { text: status },
    ],
  };
}

/** The functions that changed, the greatest change first, over the running time as a whole. */
export function functionTable({ running, functions }: SampledComparison, most: number): TableWithNotes {
  const changed = functions.filter(({ status }) => status !== 'unchanged');
  const others = functions.filter(({ status }) => status === 'unchanged');
  const shown = [...changed, ...others.slice(0, Math.max(0, LEAST_ROWS - changed.length))].slice(0, most);
  const rows: Row[] = [
    ...shown.map((change) => changeRow(labelOf(change), change)),
    { ...changeRow('All running time', running), kind: 'total' },
  ];
  const notes = [
    changed.length > most && notShown(changed.length - most, 'changed function'),
    'Times of functions are self times, from samples.',
    running.status !== 'slower' &&
      changed.some(({ status }) => status === 'slower') &&
      'The running time as a whole is not slower, so no function counts as a regression.',
  ];
  const columns = [
    ...['Function', 'Before', 'After', 'Change'].map((title) => ({ title })),
    { title: 'Noise', hint: 'The largest change that chance would explain' },
    { title: 'Result', words: true },
  ];
  return { table: { columns, rows }, notes: notes.filter((line) => line !== false) };
}
