import { formatDuration, platform, shortPath } from '@splitwatch/runtime';
import { tell } from '../command-line/mistakes.ts';
import { type Letters, type Mailbox, pidOf } from '../session/mailbox.ts';

const LOOK_MS = 200;

function lineOf({ stuck, waitingHandler }: Letters['stuck'], pid: number): string {
  const { scope = `process ${pid}`, duration, location, native, stack } = stuck;
  const called = /^(node:|$)/.test(stack[0]?.file ?? '') ? stack[0]?.function : undefined;
  const inside = native ? `inside a native call${called ? `, ${called}` : ''}` : called && `inside ${called}`;
  const place =
    location && `${location.function && `in ${location.function} `}at ${shortPath(location.file)}:${location.line}`;
  const line = [`${scope} has held the event loop for ${formatDuration(duration)}`, inside, place]
    .filter(Boolean)
    .join(', ');
  if (waitingHandler === undefined) return line;
  const how = platform.hasSignals ? `kill -9 ${pid}` : `taskkill /f /pid ${pid}`;
  return `${line}. The program's own ${waitingHandler} handler cannot run until that ends. To end it now and see the report: ${how}`;
}

/** Prints a line whenever a watchdog says that its process is stuck. Gives a function that ends this. */
export function tellOfStuck(mailbox: Mailbox): () => void {
  const told = new Map<string, string>();
  const timer = setInterval(() => {
    for (const id of mailbox.senders('stuck')) {
      const letter = mailbox.get(id, 'stuck');
      // Once a native call has returned, there may be more to tell of it.
      const news = JSON.stringify([letter?.since, letter?.stuck.location !== undefined, letter?.waitingHandler]);
      if (letter === undefined || told.get(id) === news) continue;
      told.set(id, news);
      // A launcher such as tsx kills a child whose handler does not answer.
      if (letter.waitingHandler && mailbox.has(id, 'wanted')) continue;
      tell(lineOf(letter, pidOf(id)));
    }
  }, LOOK_MS).unref();
  return () => clearInterval(timer);
}
