import type { Profile, Span } from '@splitwatch/formatters';
import { findErrors } from '@splitwatch/formatters/internal';
import { type Frame, sourceText, withoutQuotedValues } from '@splitwatch/runtime';
import type { DebugOptions } from '../options/options.ts';

/** So many awaits get their source, and so many lines that make calls. */
const MOST = 20;

const keyOf = (file: string, line: number): string => `${line}:${file}`;

/**
 * The last step in making a profile: lists its `errors`, and adds the line of source to what a report may point at. It
 * changes the profile, and may be run again after more has been added to that.
 */
export function addErrorsAndSource(profile: Profile, options: Pick<DebugOptions, 'sourceLines' | 'redact'>): Profile {
  const errors = findErrors(profile);
  if (errors.length > 0) profile.errors = errors;
  if (!options.sourceLines) return profile;
  let since: number | undefined;
  const lines = callLines(profile);
  const withText = <Place extends { line: number; text?: string }>(place: Place, file: string): Place => {
    since ??= Date.parse(profile.startedAt);
    const text = place.text ?? sourceText(file, place.line, options.redact, since);
    if (text === undefined) return place;
    const isQuery = options.redact.length > 0 && lines.get(keyOf(file, place.line))?.isQuery;
    return { ...place, text: isQuery ? withoutQuotedValues(text) : text };
  };
  const locate = (holder: { location?: Frame }): void => {
    if (holder.location !== undefined) holder.location = withText(holder.location, holder.location.file);
  };
  const { stuck = {}, hung } = profile;
  for (const holders of [errors, profile.findings, [stuck], hung?.handles, hung?.awaits]) holders?.forEach(locate);
  for (const { first } of [...lines.values()].sort((a, b) => b.time - a.time).slice(0, MOST)) locate(first);
  const { sampled } = profile;
  if (sampled === undefined) return profile;
  sampled.waits = sampled.waits.map((row, index) => (index < MOST ? withText(row, row.file) : row));
  for (const row of sampled.functions) row.lines &&= row.lines.map((line) => withText(line, row.file));
  return profile;
}

/** The lines that make calls. One span of each, the first, gets the source. */
function callLines({ spans }: Profile): Map<string, { first: Span; time: number; isQuery: boolean }> {
  const lines: ReturnType<typeof callLines> = new Map();
  for (const span of spans) {
    if (span.location === undefined) continue;
    const key = keyOf(span.location.file, span.location.line);
    const line = lines.get(key) ?? { first: span, time: 0, isQuery: false };
    line.time += span.duration;
    line.isQuery ||= span.call !== 'http';
    lines.set(key, line);
  }
  return lines;
}
