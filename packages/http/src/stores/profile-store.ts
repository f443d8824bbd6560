import type { Profile } from '@splitwatch/core';

/** What the list of recent requests shows of a profile, as plain JSON data. */
export interface ProfileSummary {
  id: string;
  name: string;
  /** ISO 8601. */
  startedAt: string;
  duration: number;
  method?: string;
  url?: string;
  route?: string;
  /** Of a GraphQL request, such as `query Cart`. */
  operation?: string;
  /** The name of the server that took it, such as `api.js`. */
  server?: string;
  status?: number;
  /** How many errors its GraphQL answer lists, if any. */
  graphqlErrors?: number;
  aborted?: true;
  /** It ended the process. */
  crashed?: true;
  /** Its response stays open by design, as an event stream does. */
  stream?: true;
  /** The app threw. */
  threw?: true;
  /** It is the work that went on after the response to the request with this id. */
  follows?: string;
  /** The process that served it. */
  process?: Profile['process'];
  queries: number;
  /** The wall time in which the database worked on them. */
  queryTime: number;
  /** The bytes that it allocated, where memory was recorded. */
  allocated?: number;
  messages: number;
  findings: number;
}

/** Keeps the profiles of recent requests. A failure is reported, and never fails a request. */
export interface ProfileStore {
  save(profile: Profile, summary: ProfileSummary): void | Promise<void>;
  /** Undefined for an id that it does not hold. */
  get(id: string): Profile | undefined | Promise<Profile | undefined>;
  /** The summaries of those that it holds, newest first. */
  list(): ProfileSummary[] | Promise<ProfileSummary[]>;
  /** Removes all profiles. Without it, the viewer's "Clear" only hides them, in its own process. */
  clear?(): unknown;
}
