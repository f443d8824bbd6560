import type { CallTotal, Profile } from '../profile.ts';
import { guessCallTotal } from './older-profiles.ts';

/** The number and wall time of a profile's queries or outgoing calls. */
export function callTotal(profile: Profile, call: 'query' | 'http'): CallTotal {
  if (profile.calls === undefined) return guessCallTotal(profile, call);
  return profile.calls.find((total) => total.call === call) ?? { call, count: 0, time: 0 };
}
