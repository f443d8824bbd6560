import { callTotal } from '../facts/call-totals.ts';
import type { Profile } from '../profile.ts';
import type { CountChange } from './comparison.ts';
import type { Context } from './context.ts';
import { measure, type Reading, typical } from './noise.ts';
import { countedThreads, mapSides, type Run, type Sides, sum } from './runs.ts';

/** A number of calls has clearly changed where the greater is at least so many more, and so many times the smaller. */
const LEAST_MORE = 2;
const LEAST_TIMES = 1.25;

/** `counts` and `times` are those of the calls. */
export function countChange(counts: Sides<Reading[]>, times: Sides<number[]>): Omit<CountChange, 'call'> {
  const { figures, noise = 0 } = measure(counts);
  const [less, more] = [Math.min(...figures), Math.max(...figures)];
  const isClear = more - less >= LEAST_MORE && more >= less * LEAST_TIMES && more - less > noise;
  const [before, after] = mapSides(counts, (side) => typical(side.map(({ value }) => value)));
  const status = !isClear ? 'unchanged' : figures[1] > figures[0] ? 'more' : 'fewer';
  return { status, before, after, time: { before: typical(times[0]), after: typical(times[1]) } };
}

/** The numbers of queries, commands and outgoing calls, of all threads together. */
export function compareCounts({ sides }: Context): CountChange[] {
  const changes = (['query', 'command', 'http'] as const).map((call) => {
    const totalOf = (thread: Profile) =>
      call === 'command' ? thread.calls?.find((total) => total.call === call) : callTotal(thread, call);
    const read = (run: Run, field: 'count' | 'time'): number =>
      sum(countedThreads(run), (thread) => totalOf(thread)?.[field]);
    const counts = mapSides(sides, (runs) => runs.map((run) => ({ run, value: read(run, 'count') })));
    return {
      call,
      ...countChange(
        counts,
        mapSides(sides, (runs) => runs.map((run) => read(run, 'time'))),
      ),
    };
  });
  return changes.filter(({ before, after }) => before + after > 0);
}
