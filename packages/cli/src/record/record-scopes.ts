import type { Profile } from '@splitwatch/core';
import { type CoreApi, MergedProfile, type ScopeHandle } from '@splitwatch/core/internal';
import { isDevServerTraffic, recordServers } from '@splitwatch/http/internal';
import { nameServer } from '../servers/name-server.ts';
import type { Session } from '../session/session.ts';
import { ScopeLog } from './scope-log.ts';

/** Both give one profile of the whole thread. */
interface Collection {
  /** It lacks the scopes that are open. */
  soFar(): Profile;
  /** Stops the collecting. */
  finish(): Profile;
}

/** Collects the scopes that the program opens and the requests that it serves, which the root scope never sees. */
export function recordScopes(core: CoreApi, session: Session, appendToLog: (lines: string) => void): Collection {
  // Taken now, since the program may exit from inside another scope.
  const root = core.context().scope as ScopeHandle;
  const log = new ScopeLog(appendToLog);
  let since = root.realOrigin;
  let merged = new MergedProfile(core.options);
  // `debug.reset()` moves the root's start, and what began before that goes with all else from then.
  const current = (): MergedProfile => {
    if (since !== root.realOrigin) [since, merged] = [root.realOrigin, new MergedProfile(core.options)];
    return merged;
  };
  const stopServers = recordServers({ onListening: (server) => nameServer(server, session) });
  core.recordJobs({ ignoresSocket: isDevServerTraffic });
  const stopListening = core.onScopeEnd((ended) => {
    log.add(ended);
    // Strings of the app's that only we hold on to would look like its leak.
    const profile: Profile = core.options.memory
      ? JSON.parse(JSON.stringify({ ...ended.profile, sampled: undefined }))
      : ended.profile;
    if (ended.origin >= root.realOrigin) current().add(profile, ended.origin - root.realOrigin);
  });
  let whole: Profile | undefined;
  return {
    soFar() {
      core.flushEnds();
      log.flush();
      return current().copy().finish(root.profile());
    },
    finish() {
      stopServers();
      stopListening();
      log.flush();
      whole ??= current().finish(root.profile());
      return whole;
    },
  };
}
