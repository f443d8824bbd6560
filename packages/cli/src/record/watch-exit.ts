import { ownFrame } from '@splitwatch/runtime';

/** Calls `save` once as the process exits, even if the program has removed all listeners. */
export function watchExit(save: (exitCode: number) => void): void {
  // The program may install fake timers.
  const { nextTick } = process;
  let saved = false;
  const once = (exitCode: number): void => {
    if (saved) return;
    saved = true;
    save(exitCode);
  };
  const listen = (): void => {
    const emitter: NodeJS.EventEmitter = process;
    if (!emitter.listeners('exit').includes(once)) emitter.on('exit', once);
    if (!emitter.listeners('removeListener').includes(onRemoved)) emitter.on('removeListener', onRemoved);
  };
  const onRemoved = (_event: unknown, listener: unknown): void => {
    if (listener === once) nextTick(listen);
  };
  listen();

  // `process.exit` ends in this, and may come before the next tick.
  const reallyExit: (exitCode: number) => never = Reflect.get(process, 'reallyExit');
  const saveAndExit = (exitCode: number): never => {
    once(exitCode);
    return reallyExit.call(process, exitCode);
  };
  Reflect.set(process, 'reallyExit', ownFrame(saveAndExit));
}
