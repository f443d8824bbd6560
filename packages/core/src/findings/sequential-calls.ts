import type { Finding, Span } from '@splitwatch/formatters';
import { coveredTime, formatDuration } from '@splitwatch/runtime';
import { finding, places } from './describe.ts';

/** A smaller gain is not worth a change. */
const MIN_SAVING_MS = 10;
/** After a longer pause, the program was doing something else in between. */
const MAX_GAP_MS = 20;
const MAX_GAP_SHARE = 0.25;

function end(span: Span): number {
  return span.start + span.duration;
}

/** What follows a redirect or a failure is its next hop or a retry, and had to wait. */
function succeeded(span: Span): boolean {
  const status = span.attributes?.status;
  return span.error === undefined && (typeof status !== 'number' || status < 300 || status === 304);
}

/** Outgoing calls, in the order of their starts, of which each began just when the one before it had ended. */
export function sequentialCalls(calls: Span[]): Finding[] {
  const chains: Span[][] = [];
  let busyUntil = -Infinity;
  for (const [index, call] of calls.entries()) {
    const alone = call.start >= busyUntil && (calls[index + 1]?.start ?? Infinity) >= end(call);
    busyUntil = Math.max(busyUntil, end(call));
    if (!alone) continue;
    const chain = chains.at(-1);
    const last = chain?.at(-1);
    const follows =
      last !== undefined &&
      last === calls[index - 1] &&
      succeeded(last) &&
      call.start - end(last) <= Math.max(MAX_GAP_MS, last.duration * MAX_GAP_SHARE);
    if (follows) chain?.push(call);
    else chains.push([call]);
  }

  return chains.flatMap((chain) => {
    const saving = coveredTime(chain) - chain.reduce((longest, call) => Math.max(longest, call.duration), 0);
    if (saving < MIN_SAVING_MS) return [];
    const names = [...new Set(chain.map((call) => call.name))];
    const shown = `${names.slice(0, 3).join(', ')}${names.length > 3 ? ', …' : ''}`;
    const message =
      `${chain.length} outgoing calls ran one after another${places(chain)}, taking ${formatDuration(coveredTime(chain))}. ` +
      `If they are independent, running them together could save ${formatDuration(saving)}: ${shown}`;
    return finding('sequential-calls', message, chain, saving);
  });
}
