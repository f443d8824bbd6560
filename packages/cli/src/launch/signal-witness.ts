import { type ChildProcessByStdio, spawn } from 'node:child_process';
import fs from 'node:fs';
import type { Readable, Writable } from 'node:stream';

type Echo = ChildProcessByStdio<Writable, Readable, null>;

function startEcho(): Echo {
  const [program, ...args] = fs.existsSync('/bin/cat')
    ? ['/bin/cat']
    : [process.execPath, '--eval', 'process.stdin.pipe(process.stdout)'];
  const echo = spawn(program, args, { stdio: ['pipe', 'pipe', 'ignore'], env: {} });
  // Writing to one that a signal has just ended fails, and its `close` gives the answer.
  echo.on('error', () => {}).stdin.on('error', () => {});
  return echo;
}

/**
 * Ctrl-C reaches the whole process group, and `kill` only the command. Either way the program must get the signal once,
 * and Node does not say who sent it. So an idle process stands in the group: if that still answers, only we got it.
 */
export class SignalWitness {
  #echo = startEcho();
  #queue: Promise<unknown> = Promise.resolve();
  #stopped = false;

  /** Whether the signal that has just come went to the whole group. */
  reachedGroup(signal: NodeJS.Signals): Promise<boolean> {
    const answer = this.#queue.then(() => this.#ask(signal));
    this.#queue = answer;
    return answer;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#queue;
    this.#echo.stdin.end();
  }

  async #ask(signal: NodeJS.Signals): Promise<boolean> {
    const echo = this.#echo;
    if (echo.signalCode === null && echo.exitCode === null) {
      await new Promise<void>((resolve) => {
        const done = (): void => {
          echo.off('close', done).stdout.off('data', done);
          resolve();
        };
        echo.on('close', done).stdout.on('data', done);
        echo.stdin.write('?');
      });
    }
    if (echo.signalCode === null) return false;
    if (!this.#stopped) this.#echo = startEcho();
    return echo.signalCode === signal;
  }
}
