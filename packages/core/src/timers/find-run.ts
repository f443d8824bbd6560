import { nearestOpen, type Run } from './run.ts';

/** The runs of one async context. */
export interface RunChain {
  /** The newest run started here. It, or the nearest open run above it, is what the next one starts under. */
  latest: Run | undefined;
  /** The run that the context was made for. It, and the runs above it, belong to enclosing contexts. */
  readonly enclosing?: Run | undefined;
}

/** The newest open run that answers to `name` in a context, or else in the contexts around it. */
export function namedInChain(chain: RunChain, name: string): Run | undefined {
  let run = chain.latest;
  // Without this, each stop of a deep recursion would pass all the runs that have ended below it.
  if (run !== undefined && !run.open) {
    run = nearestOpen(run);
    chain.latest = run;
  }
  while (run !== undefined && run.answersTo !== name) run = nearestOpen(run.above);
  return run;
}

/** The open run that was started in a context, if there is exactly one. */
export function onlyInChain(chain: RunChain): Run | undefined {
  const outside = nearestOpen(chain.enclosing);
  let only: Run | undefined;
  for (let run = nearestOpen(chain.latest); run !== undefined && run !== outside; run = nearestOpen(run.above)) {
    if (run.answersTo === undefined) continue;
    if (only !== undefined) return undefined;
    only = run;
  }
  return only;
}

/** Of all the open runs of a scope: the newest that answers to `name`, or with no name, the only one. Or why there is none. */
export function amongOpen(
  newest: Run | undefined,
  name: string | undefined,
  call: string,
): Run | [kind: string, message: string] {
  let only: Run | undefined;
  for (let run = newest; run !== undefined; run = run.older) {
    if (run.answersTo === undefined) continue;
    if (run.answersTo === name) return run;
    if (name !== undefined) continue;
    if (only !== undefined) return ['ambiguous-timer', `${call}() needs a name: several timers are running`];
    only = run;
  }
  if (name !== undefined) return ['unknown-timer', `${call}(): no running timer is called "${name}"`];
  return only ?? ['no-timer', `${call}(): no timer is running`];
}
