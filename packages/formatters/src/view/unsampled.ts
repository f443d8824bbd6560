import { clamp, coveredTime, formatDuration, formatPercent } from '@splitwatch/runtime';
import type { Profile } from '../profile.ts';

/** For a request that was not sampled: the time that the report cannot explain, and then how to see more. */
export function unexplainedTime(profile: Profile): [figures: string, advice: string] | undefined {
  const { sampled, loopBusy, duration, spans, dropped } = profile;
  if (sampled || loopBusy === undefined || !(duration > 0)) return undefined;
  const within = spans.map((span) => {
    const start = clamp(span.start, 0, duration);
    return { start, duration: clamp(span.start + span.duration, start, duration) - start };
  });
  const uncovered = clamp(duration - coveredTime(within), 0, duration);
  const share = formatPercent((uncovered / duration) * 100);
  return [
    `${formatDuration(uncovered)} (${share}) is in no span${dropped.spans > 0 ? ' that was kept' : ''}. ` +
      `The event loop was busy for ${formatDuration(loopBusy)}, with this request or others.`,
    'To see which functions ran and which awaits waited, pass sampling: true to the profiler, or set SPLITWATCH_SAMPLING=1.',
  ];
}
