import type { Debugger, Session } from 'node:inspector';
import { realTimers } from '../time/real-timers.ts';

/** Picks the frames to read, from all on the stack. */
type FramePicker = (frames: Debugger.CallFrame[]) => (Debugger.CallFrame | undefined)[];

/** Enabling the debugger lists every loaded script, so a session stays for the next trace, but not for ever. */
const IDLE_MS = 5000;
const LOCAL_SCOPES = new Set(['local', 'block', 'catch']);

let open: { session: Session; pause: (this: unknown) => void; idle: NodeJS.Timeout } | undefined;

function connect(): NonNullable<typeof open> {
  if (!process.features.inspector) throw new Error('this build of Node has no inspector');
  const inspector = process.getBuiltinModule('node:inspector');
  if (inspector.url() !== undefined) throw new Error('a debugger is attached, or may attach');
  if (open === undefined) {
    const session = new inspector.Session();
    session.connect();
    session.post('Debugger.enable');
    const idle = realTimers
      .setTimeout(() => {
        open = undefined;
        session.disconnect();
      }, IDLE_MS)
      .unref();
    // Compiled from a string, which no minifier strips.
    const pause = process.getBuiltinModule('node:vm').runInThisContext('(function () { debugger; })');
    open = { session, pause, idle };
  }
  open.idle.refresh();
  return open;
}

/**
 * Pauses in an in-process inspector session, which opens no port, and gives for each picked frame its local scopes as
 * real objects, outermost first. Throws, saying why, where that cannot be done.
 */
export function readPausedScopes(pick: FramePicker): object[][] {
  const { session, pause } = connect();
  let result: object[][] | undefined;
  let received: object[] = [];
  // It is `this` in the paused frame, which is how the inspector gets a handle on it without a global.
  const receive = (...scopes: object[]): void => {
    received = scopes;
  };

  const onPause = ({ params }: { params: Debugger.PausedEventDataType }): void => {
    const scopes = pick(params.callFrames).map((frame) =>
      (frame?.scopeChain ?? []).filter((scope) => LOCAL_SCOPES.has(scope.type)).reverse(),
    );
    session.post('Runtime.callFunctionOn', {
      objectId: params.callFrames[0]?.this.objectId,
      functionDeclaration: 'function (...scopes) { this(...scopes); }',
      arguments: scopes.flat().map((scope) => ({ objectId: scope.object.objectId })),
    });
    result = scopes.map((chain) => received.splice(0, chain.length));
    // Resuming releases the remote objects of a pause.
    session.post('Debugger.resume');
  };

  session.once('Debugger.paused', onPause);
  session.post('Debugger.setSkipAllPauses', { skip: false });
  try {
    pause.call(receive);
  } finally {
    // The app's own `debugger` statements are not ours to stop at.
    session.post('Debugger.setSkipAllPauses', { skip: true });
    session.off('Debugger.paused', onPause);
  }
  if (result === undefined) throw new Error('the inspector did not pause');
  return result;
}
