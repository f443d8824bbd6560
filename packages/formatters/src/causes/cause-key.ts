import { findingKeyWithLine } from '../facts/finding-key.ts';
import type { Cause } from '../profile.ts';

const NO_FINDING = /^(?:error|call|await|waiting|function|spread|package|loading|timer|gc|stuck|handle|pending)$/;

export function isFinding({ kind }: Cause): boolean {
  return !NO_FINDING.test(kind);
}

/** Equal for causes, of one profile or of several, that one fix would end. */
export function causeKey(cause: Cause): string {
  const { kind, subject, location } = cause;
  if (isFinding(cause)) return findingKeyWithLine({ ...cause, message: '', spans: [] }, { spans: [] });
  // A package's location is only its busiest function.
  const place = location === undefined || kind === 'package' ? '' : `${location.file}:${location.line}`;
  // An error's message may hold an id or a name, so its class and its line tell it apart.
  const error = place === '' ? subject.replace(/\d+/g, '#') : /^\w*(?=:)/.exec(subject)?.[0];
  return JSON.stringify([kind, place, kind === 'error' ? error : subject]);
}
