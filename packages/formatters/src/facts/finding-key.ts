import type { Finding, Profile } from '../profile.ts';
import { withFacts } from './older-profiles.ts';

/**
 * Equal for findings of the same kind, in the same function, about the same thing. It has no line, since an edit moves
 * lines. Where one scope has several findings with one key, `pairByLine` tells which is which.
 */
export function findingKey(finding: Finding, { spans }: Pick<Profile, 'spans'>): string {
  const { kind, location, call, subject = '' } = withFacts(finding, spans);
  const place = location === undefined ? [] : [location.file, location.function];
  // A query's subject is its shape. A URL or a scope's name may hold figures that differ from request to request.
  if (call === 'query') return JSON.stringify([kind, subject, ...place]);
  // So may the words in a URL's path or a command's key, which a place makes needless.
  return JSON.stringify([kind, withoutFigures(location ? subject.replace(/[/:].*/s, '') : subject), ...place]);
}

/** The key for the findings of one run of a program, during which no line moves. */
export function findingKeyWithLine(finding: Finding, profile: Pick<Profile, 'spans'>): string {
  return `${findingKey(finding, profile)}${finding.location?.line ?? ''}`;
}

function withoutFigures(text: string): string {
  return text.replace(/\d[\d.,]*(?: [nµm]?s\b)?/g, '#');
}
