import { codeOf } from '../call-tree/code.ts';
import type { MemoryChange } from './comparison.ts';
import type { Context } from './context.ts';
import { measure, passes, type Reading, typical } from './noise.ts';
import { align, mapSides, type Run, type Sides, sum } from './runs.ts';

/** Compiling and caches move a figure by about so much from one run to the next. */
const ASSUMED = { share: 0.1, bytes: 16 * 1024 };
/** A function's bytes come from samples that are at least so far apart. */
const SAMPLE_BYTES = 128 * 1024;

function memoryChange(
  kind: MemoryChange['kind'],
  name: string,
  readings: Sides<Reading[]>,
  threshold: number,
): MemoryChange {
  const { figures, noise = 0 } = measure(readings);
  const [before, after] = mapSides(readings, (side) => typical(side.map(({ value }) => value)));
  const ofSamples = kind === 'function' ? 4 * Math.sqrt((before + after) * SAMPLE_BYTES) : 0;
  const least = Math.max(noise, figures[0] * ASSUMED.share, ASSUMED.bytes, ofSamples);
  const isClear = Math.abs(figures[1] - figures[0]) > least && passes(figures, threshold);
  return { kind, name, before, after, status: !isClear ? 'unchanged' : figures[1] > figures[0] ? 'more' : 'less' };
}

/** Routes and jobs, by the bytes of one request or job. */
function ofScopes({ sides, threshold }: Context): MemoryChange[] {
  return (['route', 'job'] as const).flatMap((kind) => {
    const rowsOf = ({ profile }: Run) => profile[`${kind}s`]?.filter((row) => row.allocated && row.count > 0) ?? [];
    return align(sides, rowsOf, ({ route }) => route)
      .filter(({ isIn }) => isIn[0] && isIn[1])
      .map(({ row, rows }) => {
        const readings = mapSides(rows, (side) =>
          side.flatMap(({ run, rows }) => rows.map(({ allocated = 0, count }) => ({ run, value: allocated / count }))),
        );
        return memoryChange(kind, row.route, readings, threshold);
      });
  });
}

/** Only those that changed. Functions of one name in one file count as one. */
function ofFunctions({ sides, threshold, shortFile }: Context): MemoryChange[] {
  const rowsOf = ({ threads }: Run) => threads.flatMap(({ memory }) => memory?.functions ?? []);
  return align(sides, rowsOf, (row) => `${row.function} ${shortFile(row.file)}`)
    .map(({ row, rows }) => {
      const readings = mapSides(rows, (side) =>
        side.map(({ run, rows }) => ({ run, value: sum(rows, (one) => one.bytes) })),
      );
      return memoryChange('function', `${codeOf(row).name} (${shortFile(row.file)}:${row.line})`, readings, threshold);
    })
    .filter(({ status }) => status !== 'unchanged');
}

/** The bytes that both sides allocated, if all their profiles have them. Sums compare only the same work. */
export function compareMemory(context: Context, isSameWork: boolean): MemoryChange[] {
  const { sides, threshold } = context;
  const runs = sides.flat();
  if (!runs.every(({ threads }) => threads.some(({ memory }) => memory))) return [];
  if (!isSameWork) return ofScopes(context);
  const totals = mapSides(sides, (side) =>
    side.map((run) => ({ run, value: sum(run.threads, ({ memory }) => memory?.allocated) })),
  );
  const isWhole = runs.every(({ threads }) => threads.every(({ memory }) => !memory?.partial));
  return [
    memoryChange('all', 'In all', totals, threshold),
    ...ofScopes(context),
    ...(isWhole ? ofFunctions(context) : []),
  ];
}
