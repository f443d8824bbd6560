import type { Finding, Profile } from '@splitwatch/core';

/** Equal for findings of different requests that one fix would end: the same kind, at the same line, about the same thing. */
export function findingKey(finding: Finding, { spans }: Profile): string {
  const { kind, location, message } = finding;
  const first = spans.find(({ id }) => id === finding.spans[0]);
  const place = location === undefined ? '' : `${location.file}:${location.line}`;
  // A query's span is named by its shape. A URL or a message has figures that differ from request to request.
  if (first?.attributes?.sql !== undefined) return JSON.stringify([kind, place, first.name]);
  return JSON.stringify([kind, place, place === '' ? withoutFigures(first?.name ?? message) : '']);
}

function withoutFigures(text: string): string {
  return text.replace(/\d[\d.,]*(?: [nµm]?s\b)?/g, '#');
}
