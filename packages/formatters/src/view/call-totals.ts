import type { Profile, Span } from '../profile.ts';

/** How the recorder names a call: by the shape of its SQL, or by its method and endpoint. */
const CALL_NAME = {
  db: /^\(*(?:(?:select|insert|replace|update|delete|merge|with|call|set)\b.*(?:\?|\b(?:from|into|set)\b)|(?:begin|start transaction|commit|rollback)$)/i,
  http: /^[A-Z]+ [^\s/]+\/\S*$/,
};

/** The number and summed time of a profile's queries or outgoing calls, with those that got no span. */
export function callTotals(profile: Profile, group: 'db' | 'http'): { count: number; time: number } {
  // A hand-written timer may use the group too, and would count its calls twice.
  const isCall = (span: Span): boolean => (span.attributes?.sql ?? span.attributes?.url) !== undefined;
  const spans = profile.spans.filter((span) => span.group === group);
  const named = new Map(spans.map((span) => [span.name, false]));
  for (const span of spans) if (isCall(span)) named.set(span.name, true);
  // Past the limit on spans, only the rows have them all. A row with no span at all is known by its name.
  const rows = (profile.dropped.spans > 0 ? profile.timers : []).filter(
    (row) => row.group === group && (named.get(row.name) ?? CALL_NAME[group].test(row.name.slice(0, 4096))),
  );
  const inRows = new Set(rows.map(({ name }) => name));
  const others = spans.filter((span) => isCall(span) && (span.unfinished || !inRows.has(span.name)));
  return {
    count: rows.reduce((sum, { count }) => sum + count, others.length),
    time: rows.reduce((sum, { total }) => sum + total, 0) + others.reduce((sum, { duration }) => sum + duration, 0),
  };
}
