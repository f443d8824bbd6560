import type { Finding, Profile } from '../profile.ts';
import { withFacts } from './older-profiles.ts';

/** Equal for findings of different scopes that one fix would end: the same kind, at the same line, about the same thing. */
export function findingKey(finding: Finding, { spans }: Pick<Profile, 'spans'>): string {
  const { kind, location, call, subject = '' } = withFacts(finding, spans);
  const place = location === undefined ? '' : `${location.file}:${location.line}`;
  // A query's subject is its shape. A URL or a scope's name may hold figures that differ from request to request.
  if (call === 'query') return JSON.stringify([kind, place, subject]);
  return JSON.stringify([kind, place, place === '' ? withoutFigures(subject) : '']);
}

function withoutFigures(text: string): string {
  return text.replace(/\d[\d.,]*(?: [nµm]?s\b)?/g, '#');
}
