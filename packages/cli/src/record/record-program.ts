import { type Attributes, Debug, type Profile } from '@splitwatch/core';
import { addErrorsAndSource, coreOf, type ScopeHandle } from '@splitwatch/core/internal';
import { before, survivesUncaught, wrap } from '@splitwatch/runtime';
import { watchHanging } from '../handles/watch-hanging.ts';
import { machineTime, noteCost } from '../session/child-cost.ts';
import { Mailbox } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';
import { cpuBetween, cpuTimesSoFar } from './cpu-times.ts';
import { recordImports } from './imports/record-imports.ts';
import { recordScopes } from './record-scopes.ts';
import { RunningWorkers, saveWhenAsked } from './save-workers.ts';
import { saveDependents } from './sent-signals.ts';
import { processLabel, testFileLabel, workerLabel } from './thread-labels.ts';
import { watchExit } from './watch-exit.ts';
import { signalsToHold, watchSignals } from './watch-signals.ts';

/** What a worker knows of itself from the thread that started it. */
interface WorkerFacts {
  label: string;
  state: Int32Array;
}

/** Fields of the profile that only the caller knows. */
type Facts = Partial<Profile>;

/** A thread that is being recorded. */
export interface Recording {
  /** In a main thread, the list to which workers are added. */
  workers: RunningWorkers | undefined;
  /** Saves the profile, and ends the recording. `ending` is added to its attributes. Never throws. */
  save(ending: Attributes, facts?: Facts): void;
  /** Saves a profile for the case that the process dies without a later one, and goes on recording. */
  saveSoFar(facts?: Facts): void;
}

const SO_FAR =
  'The process could not save its profile at its end, so this one is from an earlier moment. Requests and jobs that were open then are missing';

/** Runs in each thread of the program: records it, and leaves its profile in the mailbox however it ends. */
export function recordProgram(
  session: Session,
  id: string,
  worker: WorkerFacts | undefined,
  { beforeSaving, afterSaving }: { beforeSaving(): void; afterSaving: (() => void) | undefined },
): Recording {
  const mailbox = new Mailbox(session.folder);
  const label = worker === undefined ? processLabel() : workerLabel(worker.label);
  const { threadId } = process.getBuiltinModule('node:worker_threads');
  const heldSignals = worker === undefined ? signalsToHold(session) : [];
  const thread = { id, parent: session.parent, label, pid: process.pid, threadId, heldSignals };
  mailbox.put(id, 'started', thread);

  const debug = Debug.getInstance();
  const cpuAtStart = cpuTimesSoFar();
  const core = coreOf(debug);
  const workers = worker === undefined ? new RunningWorkers() : undefined;
  const hanging = worker === undefined && session.watchdog ? watchHanging(core) : undefined;
  debug.recordOutgoing();
  debug.recordQueries();
  const scopes = recordScopes(core, session, (lines) => mailbox.appendScopes(id, lines));
  const withImports = recordImports(core.context().scope as ScopeHandle, session.sampling);

  const crash: Attributes = {};
  process.on('uncaughtExceptionMonitor', (error) => {
    if (!survivesUncaught()) crash.error = core.value(error);
  });
  const complete = (profile: Profile, ending: Attributes, facts: Facts | undefined): Profile => {
    const attributes = { ...profile.attributes, ...crash, ...ending };
    const name = testFileLabel() ?? label;
    return addErrorsAndSource(
      { ...withImports(profile), hung: hanging?.hung(), ...facts, name, attributes },
      core.options,
    );
  };
  const saveSoFar = (facts?: Facts): void => {
    const profile = complete(scopes.soFar(), {}, facts);
    profile.problems = [...profile.problems, { kind: 'saved-early', message: SO_FAR, count: 1 }];
    mailbox.put(id, 'soFar', { profile, enabled: debug.options.enabled });
  };
  const putResult = (ending: Attributes, facts: Facts | undefined): void => {
    const start = machineTime();
    const cpuAtEnd = cpuTimesSoFar();
    const profile = scopes.finish();
    workers?.save();
    if (worker === undefined && !ending.stillRunning) saveDependents(mailbox);
    mailbox.put(id, 'result', {
      profile: { ...complete(profile, ending, facts), cpu: cpuBetween(cpuAtStart, cpuAtEnd) },
      enabled: debug.options.enabled,
    });
    afterSaving?.();
    // The preload has noted the setting up already.
    noteCost(session, start - Math.max(0, (profile.sampled?.time.overhead ?? 0) - setUpTime));
  };
  // On Windows a process dies of a signal by exiting, which is no second ending.
  let isDying = false;
  // It runs inside the program's exit, whose code a throw would change.
  const save = (ending: Attributes, facts?: Facts): void => {
    if (isDying) return;
    isDying = 'signal' in ending;
    beforeSaving();
    mailbox.put(id, 'saving', true);
    try {
      putResult(ending, facts);
      if (ending.stillRunning) debug.configure({ sampling: false, memory: false });
    } catch (thrown) {
      core.report(thrown);
    }
  };
  if (worker !== undefined) {
    saveWhenAsked(worker.state, (exitCode) => save(exitCode === undefined ? { terminated: true } : { exitCode }));
  } else {
    watchExit((exitCode) => {
      hanging?.exiting(exitCode);
      save({ exitCode });
    });
    wrap(
      process,
      'execve',
      before(() => save({ replaced: true })),
    );
    watchSignals(mailbox, thread, save, () => hanging?.interrupted());
  }
  core.sampleWholeThread({ byLine: session.lines });
  // The environment may have set an interval.
  debug.configure({ sampling: session.sampling && (debug.options.sampling || true) });
  if (session.memory) debug.configure({ memory: true });
  const setUpTime = core.context().scope?.elapsed ?? 0;
  return { workers, save, saveSoFar };
}
