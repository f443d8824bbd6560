import { setTimeout as sleep } from 'node:timers/promises';
import type { Ending, Watcher } from '../launch/supervise.ts';
import { type Delivery, GRACE_MS, type Mailbox, SAVE_SIGNAL, SAVING_MS, type Thread } from '../session/mailbox.ts';

/** A signal that reached two processes did so within this many milliseconds. */
const SAME_SIGNAL_MS = 1000;
const LOOK_MS = 250;

function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

/**
 * Follows the recorded processes. Our listener keeps a busy one from dying of a signal, so this kills it in the
 * signal's place. At the end, it waits for the profiles of those that outlive the command.
 */
export class ProcessWatcher implements Watcher {
  readonly #mailbox: Mailbox;
  readonly #seen = new Set<string>();
  /** By pid. One that has ended leaves at the next look, before its pid can be given to another. */
  readonly #alive = new Map<number, Thread>();
  readonly #deliveries: (Delivery & { id: string; fromOutside: boolean })[] = [];
  readonly #timer = setInterval(() => this.#look(), LOOK_MS).unref();
  /** The latest signal that only the command's own child got. */
  #passedOn: NodeJS.Signals | undefined;
  #killedFor: NodeJS.Signals | undefined;

  constructor(mailbox: Mailbox) {
    this.#mailbox = mailbox;
  }

  signalled(delivery: Delivery, toGroup: boolean): void {
    this.#look();
    if (!toGroup) this.#passedOn = delivery.signal;
    for (const pid of toGroup ? this.#alive.keys() : [delivery.pid]) this.#expect({ ...delivery, pid }, true);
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

  #expect(delivery: Delivery, fromOutside: boolean): void {
    const thread = this.#alive.get(delivery.pid);
    if (thread?.holdsSignals) this.#deliveries.push({ ...delivery, id: thread.id, fromOutside });
  }

  /** The shell of an npm script dies of a signal without passing it on. */
  #passToOrphans(): void {
    const signal = this.#passedOn;
    if (signal === undefined) return;
    for (const { id, pid, parent, holdsSignals } of this.#alive.values()) {
      if (parent !== undefined || !holdsSignals || this.#mailbox.get(id, 'signals')?.heard[signal]) continue;
      if (send(pid, signal)) this.#expect({ pid, signal, at: Date.now() }, true);
    }
  }

  async #collect({ id, pid }: Thread): Promise<void> {
    const waitUpTo = async (milliseconds: number): Promise<void> => {
      const end = Date.now() + milliseconds;
      while (Date.now() < end && !this.#mailbox.has(id, 'result') && send(pid, 0)) await sleep(20);
    };
    if (this.#deliveries.some((delivery) => delivery.id === id)) await waitUpTo(GRACE_MS);
    this.#mailbox.put(id, 'wanted', { stillRunning: true });
    if (process.platform !== 'win32' && !this.#mailbox.has(id, 'result')) send(pid, SAVE_SIGNAL);
    await waitUpTo(GRACE_MS);
    if (this.#mailbox.has(id, 'saving')) await waitUpTo(SAVING_MS);
  }

  /** It would have ended the process, had the preload's listener not been there. */
  #isUnheard({ id, signal, at }: Delivery & { id: string }): boolean {
    const { listening = [], heard = {} } = this.#mailbox.get(id, 'signals') ?? {};
    return !listening.includes(signal) && (heard[signal] ?? 0) < at - SAME_SIGNAL_MS;
  }

  #unread<Name extends 'started' | 'sent'>(name: Name): string[] {
    return this.#mailbox.senders(name).filter((id) => !this.#seen.has(id + name) && this.#seen.add(id + name));
  }

  #look(): void {
    const mailbox = this.#mailbox;
    for (const id of this.#unread('started')) {
      const thread = mailbox.get(id, 'started');
      if (thread?.threadId === 0) this.#alive.set(thread.pid, thread);
    }
    for (const pid of this.#alive.keys()) if (!send(pid, 0)) this.#alive.delete(pid);
    for (const id of this.#unread('sent')) {
      const delivery = mailbox.get(id, 'sent');
      if (delivery !== undefined) this.#expect(delivery, false);
    }
    for (const delivery of this.#deliveries) {
      const { id, pid, signal, at, fromOutside } = delivery;
      if (this.#alive.get(pid)?.id !== id || Date.now() < at + GRACE_MS) continue;
      if (mailbox.has(id, 'saving') || !this.#isUnheard(delivery)) continue;
      send(pid, 'SIGKILL');
      this.#alive.delete(pid);
      if (fromOutside) this.#killedFor = signal;
    }
  }
}
