import { type Attributes, Debug } from '@splitwatch/core';
import { addErrorsAndSource, coreOf } from '@splitwatch/core/internal';
import { before, survivesUncaught, wrap } from '@splitwatch/runtime';
import { machineTime, noteCost } from '../session/child-cost.ts';
import { Mailbox } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';
import { cpuBetween, cpuTimesSoFar } from './cpu-times.ts';
import { recordScopes } from './record-scopes.ts';
import { RunningWorkers, saveWhenAsked } from './save-workers.ts';
import { saveDependents } from './sent-signals.ts';
import { processLabel, workerLabel } from './thread-labels.ts';
import { watchExit } from './watch-exit.ts';
import { signalsToHold, watchSignals } from './watch-signals.ts';

/** What a worker knows of itself from the thread that started it. */
interface WorkerFacts {
  label: string;
  state: Int32Array;
}

/**
 * Runs in each thread of the program: records it, and leaves its profile in the mailbox however it ends. In a main
 * thread it gives the list to which workers are added.
 */
export function recordProgram(
  session: Session,
  id: string,
  worker?: WorkerFacts,
  afterSaving?: () => void,
): RunningWorkers | undefined {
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
  debug.recordOutgoing();
  debug.recordQueries();
  const finishProfile = recordScopes(core, (lines) => mailbox.appendScopes(id, lines));

  const crash: Attributes = {};
  process.on('uncaughtExceptionMonitor', (error) => {
    if (!survivesUncaught()) crash.error = core.value(error);
  });
  const putResult = (ending: Attributes): void => {
    const start = machineTime();
    const cpuAtEnd = cpuTimesSoFar();
    const profile = finishProfile();
    workers?.save();
    if (worker === undefined && !ending.stillRunning) saveDependents(mailbox);
    const attributes = { ...profile.attributes, ...crash, ...ending };
    const whole = addErrorsAndSource({ ...profile, name: label, attributes }, core.options);
    mailbox.put(id, 'result', {
      profile: { ...whole, cpu: cpuBetween(cpuAtStart, cpuAtEnd) },
      enabled: debug.options.enabled,
    });
    afterSaving?.();
    // The preload has noted the setting up already.
    noteCost(session, start - Math.max(0, (profile.sampled?.time.overhead ?? 0) - setUpTime));
  };
  // On Windows a process dies of a signal by exiting, which is no second ending.
  let isDying = false;
  // It runs inside the program's exit, whose code a throw would change.
  const save = (ending: Attributes): void => {
    if (isDying) return;
    isDying = 'signal' in ending;
    mailbox.put(id, 'saving', true);
    try {
      putResult(ending);
    } catch (thrown) {
      core.report(thrown);
    }
  };
  if (worker !== undefined) {
    saveWhenAsked(worker.state, (exitCode) => save(exitCode === undefined ? { terminated: true } : { exitCode }));
  } else {
    watchExit((exitCode) => save({ exitCode }));
    wrap(
      process,
      'execve',
      before(() => save({ replaced: true })),
    );
    watchSignals(mailbox, thread, (ending) => {
      save(ending);
      if ('stillRunning' in ending) debug.configure({ sampling: false });
    });
  }
  core.sampleWholeThread({ byLine: session.lines });
  // The environment may have set an interval.
  debug.configure({ sampling: session.sampling && (debug.options.sampling || true) });
  const setUpTime = core.context().scope?.elapsed ?? 0;
  return workers;
}
