import { relative } from 'node:path';
import { type Attributes, Debug } from '@splitwatch/core';
import type { ScopeHandle } from '@splitwatch/core/internal';
import { coreOf } from '@splitwatch/core/internal';
import { keepScopes } from './keep-scopes.ts';
import { MAILBOX_VARIABLE, Mailbox } from './mailbox.ts';
import { watchSignals } from './watch-signals.ts';

/** Runs in the program's process: records it, and leaves its profile in the mailbox however it ends. */
export function recordProgram(): void {
  const folder = process.env[MAILBOX_VARIABLE];
  if (folder === undefined || !process.getBuiltinModule('node:worker_threads').isMainThread) return;
  // With these gone, the program's own children and workers start as they would without us.
  delete process.env[MAILBOX_VARIABLE];
  const ours = process.execArgv.findIndex((flag) => /^--(require|import)=.*[\\/]preload\.[jt]s$/.test(flag));
  if (ours >= 0) process.execArgv.splice(ours, 1);

  const mailbox = new Mailbox(folder);
  const debug = Debug.getInstance();
  const core = coreOf(debug);
  // Taken now, since the program may exit from inside another scope.
  const root = core.context().scope as ScopeHandle;
  const wholeProfile = keepScopes(core, root);
  const script = process.argv[1];
  const name = script === undefined || script === '-' ? '(stdin)' : relative('', script) || '.';
  debug.recordOutgoing();

  const crash: Attributes = {};
  process.on('uncaughtExceptionMonitor', (error) => {
    const survives = process.listenerCount('uncaughtException') > 0 || process.hasUncaughtExceptionCaptureCallback();
    if (!survives) crash.error = core.value(error);
  });
  const save = (): void => {
    const profile = wholeProfile();
    const attributes = { ...profile.attributes, ...crash };
    mailbox.put('result', { profile: { ...profile, name, attributes }, enabled: debug.options.enabled });
  };
  process.on('exit', save);
  watchSignals(mailbox, save);
}
