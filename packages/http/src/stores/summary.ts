import type { Profile } from '@splitwatch/core';
import type { ProfileSummary } from './profile-store.ts';

export function summarize(profile: Profile): ProfileSummary {
  const { id, name, startedAt, duration, attributes } = profile;
  // A hand-written timer may use the group too, and would count its queries twice.
  const queries = profile.spans.filter((span) => span.group === 'db' && span.attributes?.sql !== undefined);
  const summary: ProfileSummary = {
    id,
    name,
    startedAt,
    duration,
    queries: queries.length,
    queryTime: queries.reduce((sum, span) => sum + span.duration, 0),
    messages: profile.messages.length + profile.dropped.messages,
    findings: profile.findings.length,
  };
  for (const key of ['method', 'url', 'route', 'operation'] as const) {
    const value = attributes[key];
    if (typeof value === 'string') summary[key] = value;
  }
  if (typeof attributes.status === 'number') summary.status = attributes.status;
  if (attributes.aborted === true) summary.aborted = true;
  if (attributes.error !== undefined) summary.threw = true;
  return summary;
}
