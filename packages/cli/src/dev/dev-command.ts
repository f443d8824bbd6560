import type { Command, ParsedArgs } from '../command-line/command.ts';
import { Mistake, tell } from '../command-line/mistakes.ts';
import { debugOptionsOf, isSampled, LAUNCH_OPTIONS, programOf, startProgram, withSession } from '../launch/launch.ts';
import { endLike, supervise } from '../launch/supervise.ts';
import { tellOfFullHeap } from '../launch/tell-of-full-heap.ts';
import { tellOfStuck } from '../launch/tell-of-stuck.ts';
import { hasAnnounced } from '../servers/announce.ts';
import { secretFault } from '../servers/settings.ts';
import { Mailbox } from '../session/mailbox.ts';

async function dev(given: ParsedArgs, preload: string): Promise<number> {
  const program = programOf(given);
  const fault = secretFault();
  if (fault !== undefined) throw new Mistake(fault);
  if (given.has('all-requests')) process.env.SPLITWATCH_ALL_REQUESTS = '1';
  const settings = { preload, sampling: isSampled(given), memory: given.has('memory'), options: debugOptionsOf(given) };
  const ending = await withSession({ command: 'dev', ...settings }, async (session) => {
    const mailbox = new Mailbox(session.folder);
    const command = supervise(() => startProgram(program, given, session)).finally(tellOfStuck(mailbox));
    const ending = await tellOfFullHeap(mailbox, command);
    if ('exitCode' in ending && ending.exitCode === 0 && !hasAnnounced(session.folder)) {
      tell('the command ended with no HTTP server of Node listening. For a report on it, use "splitwatch run"');
    }
    return ending;
  });
  return endLike(ending);
}

export function devCommand(preload: string): Command {
  return {
    name: 'dev',
    operands: 'COMMAND [arguments]',
    summary: 'Start a server or a worker, with a toolbar and a viewer.',
    details:
      'The app needs no change. COMMAND is a script, a program in node_modules/.bin or on the PATH, or npm run NAME. Only clients on this machine see profiles, or else those who know SPLITWATCH_SECRET.',
    options: {
      'all-requests': { help: 'Also list static files and hot-reload traffic.' },
      ...LAUNCH_OPTIONS,
    },
    examples: ['npm run dev', 'next dev', 'server.js', 'tsx watch src/server.ts'],
    stopsAtOperand: true,
    run: (given) => dev(given, preload),
  };
}
