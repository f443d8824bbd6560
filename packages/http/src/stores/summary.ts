import type { Profile } from '@splitwatch/core';
import { callTotal, hasFailed } from '@splitwatch/formatters/internal';
import type { ProfileSummary } from './profile-store.ts';

export function summarize(profile: Profile): ProfileSummary {
  const { id, name, startedAt, duration, attributes } = profile;
  const queries = callTotal(profile, 'query');
  const summary: ProfileSummary = {
    id,
    name,
    startedAt,
    duration,
    queries: queries.count,
    queryTime: queries.time,
    messages: profile.messages.length + profile.dropped.messages,
    findings: profile.findings.length,
  };
  // A job's attributes are the app's own, whatever they are called.
  const ofRequest = typeof attributes.method === 'string' && typeof attributes.url === 'string' ? attributes : {};
  for (const key of ['method', 'url', 'route', 'operation', 'server'] as const) {
    const value = ofRequest[key];
    if (typeof value === 'string') summary[key] = value;
  }
  for (const key of ['status', 'graphqlErrors'] as const) {
    const value = ofRequest[key];
    if (typeof value === 'number') summary[key] = value;
  }
  for (const key of ['aborted', 'crashed', 'stream'] as const) if (attributes[key] === true) summary[key] = true;
  if (attributes.error !== undefined) summary.threw = true;
  if (profile.memory !== undefined) summary.allocated = profile.memory.allocated;
  if (profile.follows !== undefined) summary.follows = profile.follows;
  if (profile.process !== undefined) summary.process = profile.process;
  return summary;
}

export function isJob({ method }: ProfileSummary): boolean {
  return method === undefined;
}

export function isFailure(summary: ProfileSummary): boolean {
  return hasFailed({ ...summary, error: summary.threw });
}
