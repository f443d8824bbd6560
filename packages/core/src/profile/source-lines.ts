import type { Profile } from '@splitwatch/formatters';
import { findErrors } from '@splitwatch/formatters/internal';
import { type Frame, sourceText } from '@splitwatch/runtime';
import type { DebugOptions } from '../options/options.ts';

/** So many awaits get their source, and so many lines that make calls. */
const MOST = 20;

/**
 * The last step in making a profile: lists its `errors`, and adds the line of source to what a report may point at. It
 * changes the profile, and may be run again after more has been added to that.
 */
export function addErrorsAndSource(profile: Profile, options: Pick<DebugOptions, 'sourceLines' | 'redact'>): Profile {
  const errors = findErrors(profile);
  if (errors.length > 0) profile.errors = errors;
  if (!options.sourceLines) return profile;
  let since: number | undefined;
  const withText = <Place extends { line: number; text?: string }>(place: Place, file: string): Place => {
    since ??= Date.parse(profile.startedAt);
    const text = place.text ?? sourceText(file, place.line, options.redact, since);
    return text === undefined ? place : { ...place, text };
  };
  const locate = (holder: { location?: Frame }): void => {
    if (holder.location !== undefined) holder.location = withText(holder.location, holder.location.file);
  };
  for (const holder of [...errors, ...profile.findings]) locate(holder);
  for (const span of firstCallOfLines(profile)) locate(span);
  const { sampled } = profile;
  if (sampled === undefined) return profile;
  sampled.waits = sampled.waits.map((row, index) => (index < MOST ? withText(row, row.file) : row));
  for (const row of sampled.functions) row.lines &&= row.lines.map((line) => withText(line, row.file));
  return profile;
}

/** The first call of each of the lines whose calls took longest. */
function firstCallOfLines({ spans }: Profile): Profile['spans'] {
  const lines = new Map<string, { span: Profile['spans'][number]; time: number }>();
  for (const span of spans) {
    if (span.location === undefined) continue;
    const key = `${span.location.line}:${span.location.file}`;
    const line = lines.get(key);
    if (line === undefined) lines.set(key, { span, time: span.duration });
    else line.time += span.duration;
  }
  return [...lines.values()]
    .sort((a, b) => b.time - a.time)
    .slice(0, MOST)
    .map(({ span }) => span);
}
