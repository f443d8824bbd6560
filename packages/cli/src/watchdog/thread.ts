// The watchdog's own thread, which the build makes into `watchdog.cjs`. It only decides when to interrupt the main one.
import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';
import { ASKED, ENTRY, IDLE, NATIVE_MS, readNote, type SharedMemory, STOPPED, sharedTime } from './shared-memory.ts';

/** A longer gap between two polls means that the whole process stood still, as after Ctrl-Z. */
const STANDSTILL_MS = 1000;

const memory: SharedMemory = workerData;
const { triggers, state, wakeUps, signal, expectedAt, askedAt, dueAfter, isDue } = memory;
const POLL_MS = triggers.some(({ isHurried }) => isHurried) ? 10 : 50;

/** Opens no port. It does not wait for the answer, since Node prints a message if it exits with a session connected. */
function interrupt(): void {
  const session = new Session();
  session.connectToMainThread();
  // If a debugger paused inside the interrupt, Node would wait for ever for this session to end.
  const evaluation = { expression: `process[Symbol.for('${ENTRY}')]()`, silent: true, disableBreaks: true };
  session.post('Runtime.evaluate', evaluation);
  session.disconnect();
}

function tellOfNativeCall(path: string, duration: number): void {
  try {
    const stuck = { stack: [], ...readNote(memory), duration, native: true };
    writeFileSync(`${path}.native`, JSON.stringify({ stuck, since: expectedAt[0] }));
    renameSync(`${path}.native`, path);
  } catch {
    // The command has ended.
  }
}

/** When each check last told of a native call, as the `askedAt` of that interrupt. */
const toldAt: unknown[] = [];

let polledAt = sharedTime();

function poll(): void {
  const now = sharedTime();
  if (now - polledAt > STANDSTILL_MS) expectedAt[0] = askedAt[0] = now;
  polledAt = now;
  const held = now - (expectedAt[0] as number);
  const isNative = state[0] === ASKED && now - (askedAt[0] as number) > NATIVE_MS;
  for (const [index, { onlyWith, ifNative }] of triggers.entries()) {
    isDue[index] = Number(held >= (dueAfter[index] as number) && (onlyWith === undefined || existsSync(onlyWith)));
    if (!isNative || !isDue[index] || ifNative === undefined || toldAt[index] === askedAt[0]) continue;
    toldAt[index] = askedAt[0];
    tellOfNativeCall(ifNative, held);
  }
  if (!isDue.includes(1) || state[0] !== IDLE) return;
  askedAt[0] = now;
  if (Atomics.compareExchange(state, 0, IDLE, ASKED) === IDLE) interrupt();
}

Atomics.store(memory.isUp, 0, 1);
Atomics.notify(memory.isUp, 0);
for (;;) {
  const seen = Atomics.load(wakeUps, 0);
  if (signal[0] !== 0) process.kill(process.pid, signal[0]);
  if (state[0] !== STOPPED) poll();
  // When woken, it first lets the main thread leave the interrupt, or the next one would land on the same spot.
  if (Atomics.wait(wakeUps, 0, seen, POLL_MS) !== 'timed-out') Atomics.wait(wakeUps, 0, Atomics.load(wakeUps, 0), 1);
}
