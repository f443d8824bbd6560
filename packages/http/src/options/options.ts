import type { Debug, DebugOptions, HtmlFormatterOptions, Profile } from '@splitwatch/core';
import type { ProfileStore } from '../stores/profile-store.ts';

/** Access for whoever knows a secret, through the form at `<basePath>/login` or the header `X-Splitwatch-Secret`. */
export interface SecretAccess {
  /** At least 16 characters of ASCII, without spaces. */
  secret: string;
  /** Milliseconds for which the form's cookie holds. Default: 8 hours. */
  maxAge?: number;
}

/** Who sees debug data: a direct client on this machine, whoever has a secret, or those for whom a function says so. */
export type Access<Request> = 'local' | SecretAccess | ((request: Request) => boolean | Promise<boolean>);

/** Which requests of clients without access go to the store. Those clients still see nothing. */
export interface KeepOptions {
  /** Those that take at least this many milliseconds. */
  slow?: number;
  /** Those with a status from 500 or GraphQL errors, or that threw and were not answered with a 4xx. */
  failed?: boolean;
  /** This share of all, from 0 to 1. */
  sample?: number;
}

export interface ProfilerOptions<Request = unknown> {
  /** It has no default. */
  access: Access<Request>;
  /** Where the viewer lives. Default: `'/_splitwatch'`. */
  basePath?: string;
  /** Default: a `MemoryStore`. */
  store?: ProfileStore;
  /** Records everyone's requests, and stores these ones. */
  keep?: KeepOptions;
  /** Gets each profile that goes to the store, such as to replay it for OpenTelemetry. */
  onEnd?: (profile: Profile) => unknown;
  /** Samples the functions and awaits of recorded requests. Default: only if the Debug's own `sampling` is on. */
  sampling?: DebugOptions['sampling'];
  /** Counts the bytes that recorded requests allocate, and looks for leaks. Default: only if the Debug's own `memory` is on. */
  memory?: boolean;
  /** Paths that are never recorded: a string matches that path and all beneath it. */
  ignore?: readonly (string | RegExp)[];
  /** False leaves every page as it is. Default: true. */
  toolbar?: boolean;
  /** `generateOutput()` on the page after a redirect starts with the redirecting requests' messages. Default: false. */
  redirectMessages?: boolean;
  /** Where file positions in a report link to, as for `HtmlFormatter`. */
  editor?: HtmlFormatterOptions['editor'];
  /** Default: `Debug.getInstance()`. */
  debug?: Debug;
}
