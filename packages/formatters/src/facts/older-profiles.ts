// Profiles of version 0.1.0 lack `calls`, and their findings have only a message. This file works the missing facts
// out from names and wording. No other code may guess in this way.
import { coveredTime } from '@splitwatch/runtime';
import type { CallKind, CallTotal, Finding, Profile, Span } from '../profile.ts';

/** How a row of calls was named: by the shape of its SQL, or by its method and endpoint. */
const ROWS = {
  query: {
    group: 'db',
    name: /^\(*(?:(?:select|insert|replace|update|delete|merge|with|call|set)\b.*(?:\?|\b(?:from|into|set)\b)|(?:begin|start transaction|commit|rollback)$)/i,
  },
  http: { group: 'http', name: /^[A-Z]+ [^\s/]+\/\S*$/ },
};
const ONE_PLACE = /^([^:]{1,100}?) at (.{1,1000}?):(\d+)(?= took | held |\. |, taking )/;

function guessCall({ attributes }: Span): CallKind | undefined {
  if (attributes?.sql !== undefined) return 'query';
  if (attributes?.system !== undefined) return 'command';
  return attributes?.url !== undefined && attributes.headers === undefined ? 'http' : undefined;
}

/** The kind of call that a span is, if it is one. */
export function callOf(span: Span, { calls }: Profile): CallKind | undefined {
  return span.call ?? (calls === undefined ? guessCall(span) : undefined);
}

export function guessCallTotal({ spans, timers, dropped, duration }: Profile, call: 'query' | 'http'): CallTotal {
  const calls = spans.filter((span) => guessCall(span) === call);
  // Past the limit on spans, only the rows have them all. A row with no span at all is known by its name.
  const isCall = new Map(spans.map(({ name }) => [name, false]));
  for (const { name } of calls) isCall.set(name, true);
  const { group, name: pattern } = ROWS[call];
  const rows = (dropped.spans > 0 ? timers : []).filter(
    (row) => isCall.get(row.name) ?? (row.group === group && pattern.test(row.name.slice(0, 4096))),
  );
  const inRows = new Set(rows.map(({ name }) => name));
  const others = calls.filter((span) => span.unfinished || !inRows.has(span.name));
  return {
    call,
    count: rows.reduce((sum, { count }) => sum + count, others.length),
    time: Math.min(
      duration,
      rows.reduce((sum, { wall }) => sum + wall, coveredTime(others)),
    ),
  };
}

/** The finding with its `call`, `subject` and `detail`. `spans` are those of its profile, where they are at hand. */
export function withFacts(finding: Finding, spans: readonly Span[] = []): Finding {
  if (finding.subject !== undefined) return finding;
  const { message } = finding;
  const first = spans.find(({ id }) => id === finding.spans[0]);
  const isOfEndpoint = /^[^:]{3,12}: \S+ calls to one endpoint /.test(message);
  const call = isOfEndpoint ? 'http' : first && guessCall(first);
  return { ...finding, call, subject: first?.name ?? message, detail: guessDetail(finding) };
}

function guessDetail({ kind, message, location }: Finding): string {
  const text = kind === 'n-plus-one' ? message.replace(/^N\+1: /, '') : message;
  const [whole = '', lead = '', file = '', line] = ONE_PLACE.exec(text) ?? [];
  const slashed = (path: string): string => path.replaceAll('\\', '/');
  const repeats = location?.line === Number(line) && slashed(location.file).endsWith(slashed(file));
  return repeats ? lead + text.slice(whole.length) : text;
}
