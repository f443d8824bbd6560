import { setTimeout as sleep } from 'node:timers/promises';
import type { Delivery, Ending, Watcher } from '../launch/supervise.ts';
import { machineTime } from '../session/child-cost.ts';
import { COMMAND, GRACE_MS, type Mailbox, SAVE_SIGNAL, SAVING_MS, type Thread } from '../session/mailbox.ts';

const LOOK_MS = 250;

function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

/**
 * Follows the recorded processes. Our listener keeps a busy one from dying of the command's signal, so this tells its
 * watchdog, or else kills it in the signal's place. At the end, it waits for the profiles of those that outlive the command.
 */
export class ProcessWatcher implements Watcher {
  readonly #mailbox: Mailbox;
  readonly #seen = new Set<string>();
  /** By pid. One that has ended leaves at the next look, before its pid can be given to another. */
  readonly #alive = new Map<number, Thread>();
  readonly #deliveries: (Delivery & { id: string })[] = [];
  readonly #timer = setInterval(() => this.#look(), LOOK_MS).unref();
  /** The latest signal that only the command's own child got. */
  #passedOn: NodeJS.Signals | undefined;
  #killedFor: NodeJS.Signals | undefined;

  constructor(mailbox: Mailbox) {
    this.#mailbox = mailbox;
  }

  signalled(delivery: Delivery, toGroup: boolean): void {
    this.#mailbox.put(COMMAND, 'signalled', machineTime());
    this.#look();
    if (!toGroup) this.#passedOn = delivery.signal;
    for (const pid of toGroup ? this.#alive.keys() : [delivery.pid]) this.#expect({ ...delivery, pid });
  }

  async finish(pid: number, ending: Ending): Promise<Ending> {
    this.#look();
    // It finished its work before it came to the signal, which would have ended it.
    const missed = this.#deliveries.find((one) => one.pid === pid && this.#isUnheard(one))?.signal;
    const signal = missed ?? this.#killedFor;
    this.#passToOrphans();
    await Promise.all(Array.from(this.#alive.values(), (thread) => this.#collect(thread)));
    clearInterval(this.#timer);
    return signal === undefined ? ending : { signal };
  }

  #expect(delivery: Delivery): void {
    const thread = this.#alive.get(delivery.pid);
    if (!thread?.heldSignals.includes(delivery.signal)) return;
    this.#deliveries.push({ ...delivery, id: thread.id });
    this.#mailbox.put(thread.id, 'urgent', { signal: delivery.signal, at: delivery.at });
  }

  /** The shell of an npm script dies of a signal without passing it on. */
  #passToOrphans(): void {
    const signal = this.#passedOn;
    if (signal === undefined) return;
    for (const { id, pid, parent, heldSignals } of this.#alive.values()) {
      if (parent !== undefined || heldSignals.length === 0 || this.#mailbox.get(id, 'signals')?.heard[signal]) continue;
      if (send(pid, signal)) this.#expect({ pid, signal, at: Date.now() });
    }
  }

  async #collect({ id, pid }: Thread): Promise<void> {
    const waitUpTo = async (milliseconds: number): Promise<void> => {
      const end = Date.now() + milliseconds;
      while (Date.now() < end && !this.#mailbox.has(id, 'result') && send(pid, 0)) await sleep(20);
    };
    const isSignalled = this.#mailbox.has(id, 'wanted') || this.#deliveries.some((delivery) => delivery.id === id);
    if (isSignalled) await waitUpTo(GRACE_MS);
    this.#mailbox.put(id, 'wanted', { stillRunning: true });
    this.#mailbox.put(id, 'urgent', { stillRunning: true });
    if (!this.#mailbox.has(id, 'result')) send(pid, SAVE_SIGNAL);
    await waitUpTo(GRACE_MS);
    if (this.#mailbox.has(id, 'saving')) await waitUpTo(SAVING_MS);
  }

  /** It would have ended the process, had the preload's listener not been there. */
  #isUnheard({ id, signal, at }: Delivery & { id: string }): boolean {
    return !this.#mailbox.listensFor(id, signal) && !this.#mailbox.hasHeard(id, signal, at);
  }

  #look(): void {
    const mailbox = this.#mailbox;
    for (const id of mailbox.senders('started')) {
      if (this.#seen.has(id)) continue;
      this.#seen.add(id);
      const thread = mailbox.get(id, 'started');
      if (thread?.threadId === 0) this.#alive.set(thread.pid, thread);
    }
    for (const pid of this.#alive.keys()) if (!send(pid, 0)) this.#alive.delete(pid);
    for (const delivery of this.#deliveries) {
      const { id, pid, signal, at } = delivery;
      if (this.#alive.get(pid)?.id !== id || Date.now() < at + GRACE_MS) continue;
      if (mailbox.has(id, 'saving') || !this.#isUnheard(delivery)) continue;
      mailbox.put(id, 'killedBy', signal);
      send(pid, 'SIGKILL');
      this.#alive.delete(pid);
      this.#killedFor = signal;
    }
  }
}
