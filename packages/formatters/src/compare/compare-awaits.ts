import { pairByLine } from '../facts/pair-by-line.ts';
import type { SampledWait } from '../sampled.ts';
import type { AwaitChange, Change } from './comparison.ts';
import { type Context, placeOf, type Suspect } from './context.ts';
import { judge } from './noise.ts';
import { type Aligned, align, mapSides, type Run, type Sides, sum } from './runs.ts';

const waitsOf = ({ threads }: Run): SampledWait[] => threads.flatMap(({ sampled }) => sampled?.waits ?? []);

/** Gives each await of both sides a key that survives an edit: its function, and its line on the later side. */
function awaitKeys({ sides, shortFile }: Context): Map<SampledWait, string> {
  const keys = new Map<SampledWait, string>();
  const functionOf = (wait: SampledWait): string => JSON.stringify([wait.function, shortFile(wait.file)]);
  for (const { row, rows } of align(sides, waitsOf, functionOf)) {
    const [earlier, later] = mapSides(rows, (side) => side.flatMap((each) => each.rows));
    const lines = (waits: SampledWait[]) => [...new Map(waits.map(({ line }) => [line, { line }])).values()];
    const moves = new Map(Array.from(pairByLine(lines(earlier), lines(later)), ([to, from]) => [from.line, to.line]));
    for (const wait of earlier) keys.set(wait, functionOf(row) + (moves.get(wait.line) ?? `was ${wait.line}`));
    for (const wait of later) keys.set(wait, functionOf(row) + wait.line);
  }
  return keys;
}

/** Compares the self time of each await, and in `kept` the sum of those that both sides have. */
export function compareAwaits(context: Context): { awaits: AwaitChange[]; kept: Change; suspects: Suspect[] } {
  const { sides, threshold } = context;
  const keys = awaitKeys(context);
  const aligned = align(sides, waitsOf, (wait) => keys.get(wait) as string);
  const judgeRows = (rows: Aligned<SampledWait>['rows'], among: number): Change => {
    const readings = mapSides(rows, (side) =>
      side.map(({ run, rows }) => ({ run, value: sum(rows, ({ self }) => self) })),
    );
    return judge(readings, { threshold, among });
  };
  const awaits = aligned.map(({ row: { function: name, file, line }, rows }) => ({
    function: name,
    file,
    line,
    ...judgeRows(rows, aligned.length),
  }));
  const inBoth = aligned.filter(({ isIn }) => isIn[0] && isIn[1]);
  const keptRows = mapSides([0, 1] as Sides<0 | 1>, (side) =>
    sides[side].map((run, at) => ({ run, rows: inBoth.flatMap(({ rows }) => rows[side][at]?.rows ?? []) })),
  );
  return {
    awaits: awaits.toSorted((a, b) => Math.abs(b.difference) - Math.abs(a.difference)),
    kept: judgeRows(keptRows, 1),
    suspects: awaits.map((change) => ({
      kind: 'await',
      label: change.function ? `the await in ${change.function}` : 'the await',
      place: placeOf(context, change),
      change,
    })),
  };
}
