import type { Finding } from '@splitwatch/formatters';
import { coveredTime, type Frame } from '@splitwatch/runtime';
import type { Repeats } from './repeats.ts';

/** Calls that a rule has picked out. They become a finding once it is known what else ran at the same time. */
export interface Suspect {
  kind: Finding['kind'];
  repeats: Repeats;
  /** Default: the name of the first call. */
  subject?: string;
  location: Frame | undefined;
  /** What a fix would save if nothing else were running. */
  saving: number;
  describe(saving: number): Pick<Finding, 'message' | 'detail'>;
}

/** A moment can be saved only once, so suspects whose calls ran side by side share the saving. */
export function toFindings(suspects: Suspect[]): Finding[] {
  const elapsed = coveredTime(suspects.map(({ repeats: { start, end } }) => ({ start, duration: end - start })));
  const claimed = suspects.reduce((sum, { repeats }) => sum + repeats.time, 0);
  const share = claimed > elapsed ? elapsed / claimed : 1;
  return suspects.map(({ kind, repeats: { first, count, ids, time }, subject, location, saving, describe }) => ({
    kind,
    ...describe(saving * share),
    subject: subject ?? first.name,
    count,
    call: first.kind,
    spans: [...ids],
    duration: time,
    saving: saving * share,
    ...(location && { location: { ...location } }),
  }));
}
