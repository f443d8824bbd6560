import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Profile } from '@splitwatch/formatters';
import { platform } from '@splitwatch/runtime';
import { type Command, chooseFormat, outputOptions, type ParsedArgs } from '../command-line/command.ts';
import { explain, Mistake, TROUBLE, tell, UsageMistake } from '../command-line/mistakes.ts';
import { checkedOutput, Output } from '../command-line/output.ts';
import type { Program } from '../launch/find-program.ts';
import { debugOptionsOf, isSampled, LAUNCH_OPTIONS, programOf, startProgram, withSession } from '../launch/launch.ts';
import { type Ending, endLike, supervise } from '../launch/supervise.ts';
import { tellOfStuck } from '../launch/tell-of-stuck.ts';
import { FORMAT_NAMES, layoutOf, MAX_ROWS } from '../report/report-options.ts';
import { folderTrouble } from '../session/folder-trouble.ts';
import { Mailbox } from '../session/mailbox.ts';
import type { Session } from '../session/session.ts';
import { ProcessWatcher } from './process-watcher.ts';
import { REPEAT_OPTIONS, repeatRun } from './repeat.ts';

/** `npm run build`, but none of the arguments after that, which may hold a password. */
function commandName([word = '', ...args]: string[]): string {
  const name = basename(word);
  const words = /^(npm|pnpm|yarn|npx)$/.test(name) ? args.slice(0, args[0] === 'run' ? 2 : 1) : [];
  return [name, ...words.filter((arg) => /^\w[\w:.-]*$/.test(arg))].join(' ');
}

async function record(program: Program, given: ParsedArgs, session: Session) {
  const mailbox = new Mailbox(session.folder);
  const hasFolder = existsSync(session.folder);
  const startedAt = Date.now();
  const run = {
    name: commandName(given.operands),
    pid: undefined as number | undefined,
    startedAt,
    duration: 0,
    options: session.options,
  };
  const ended = supervise(() => {
    const child = startProgram(program, given, session);
    run.pid = child.pid;
    return child.on('exit', () => {
      run.duration = Date.now() - startedAt;
    });
  }, new ProcessWatcher(mailbox)).finally(tellOfStuck(mailbox));
  // It loads while the program starts, and not before: Node 24 compiles it at once. A failure must wait for the end.
  const reporting = import('../reporting.ts');
  reporting.catch(() => {});
  const ending = await ended;
  const { wholeProfile, REPORT_FORMATS: formats } = await reporting;
  const ranNode = mailbox.senders('started').length > 0;
  return { ending, formats, hasFolder, ranNode, failure: mailbox.failure(), result: await wholeProfile(mailbox, run) };
}

function failedAtTypeScript({ kind, file }: Program, given: ParsedArgs, ending: Ending): boolean {
  const hasLoader = given.options.some(({ name }) => ['import', 'require', 'node-arg'].includes(name));
  return kind === 'script' && /\.[cm]?tsx?$/.test(file) && !hasLoader && 'exitCode' in ending && ending.exitCode === 1;
}

function hasContent({
  findings,
  spans,
  timers,
  messages,
  sampled,
  routes,
  stuck,
  hung,
  children = [],
}: Profile): boolean {
  const own =
    findings.length +
    spans.length +
    timers.length +
    messages.length +
    (sampled?.functions.length ?? 0) +
    (routes?.length ?? 0);
  return own > 0 || (stuck ?? hung) !== undefined || children.some(({ profile }) => hasContent(profile));
}

/** A .cpuprofile holds one thread. */
function busiestThread(whole: Profile): Profile {
  const running = ({ sampled }: Profile): number => sampled?.time.running ?? -1;
  const children = whole.children ?? [];
  const busiest = children.reduce((most, { profile }) => (running(profile) > running(most) ? profile : most), whole);
  if (children.length > 0) tell(`a .cpuprofile holds one thread, and this one has the busiest: ${busiest.name}`);
  return busiest;
}

function whatToTry(sampled: boolean): string {
  const first = sampled ? 'Give the program more work, or send a server some requests' : 'Leave out --no-sampling';
  return `the report has nothing in it. ${first}, or time your own code with debug.measure()`;
}

async function run(given: ParsedArgs, preload: string): Promise<number> {
  const program = programOf(given);
  // Any of the program's arguments may name a file that it reads.
  const named = given.operands.slice(1).map((arg) => arg.replace(/^--[^=]+=/, ''));
  const inputs = [program.file, '-', ...named, ...given.all('import'), ...given.all('require')];
  const path = given.one('output');
  const output = path === undefined ? new Output(process.stderr) : checkedOutput(path, inputs, { makeFolders: true });
  const format = chooseFormat<keyof typeof FORMAT_NAMES>(given, FORMAT_NAMES);
  const layout = layoutOf(given, output);
  const sampling = isSampled(given);
  const needsSamples = format === 'cpuprofile';
  if (needsSamples && !sampling) throw new UsageMistake('a .cpuprofile holds samples, so leave out --no-sampling');
  const lines = given.has('lines');
  if (lines && !sampling) throw new UsageMistake('--lines needs samples, so leave out --no-sampling');
  const { ending, formats, hasFolder, ranNode, failure, result } = await withSession(
    { command: 'run', preload, sampling, lines, memory: given.has('memory'), options: debugOptionsOf(given) },
    (session) => record(program, given, session),
  );
  // The reason was given before the program started.
  if (!hasFolder) return endLike(ending) || TROUBLE;

  try {
    const trouble = failure === undefined ? undefined : folderTrouble(failure);
    if (result === undefined && trouble !== undefined) throw new Mistake(`no report: ${trouble}`);
    if (result === undefined && !ranNode && program.kind === 'program') {
      const name = commandName(given.operands);
      throw new Mistake(
        `no report: ${name} ran no Node program, or dropped NODE_OPTIONS first. Name the script, or an npm script that runs one`,
      );
    }
    if (result === undefined) {
      const how = 'signal' in ending ? `by ${ending.signal}` : `with code ${ending.exitCode}`;
      throw new Mistake(`no report: the program ended ${how} before it could save its profile`);
    }
    const { profile, enabled } = result;
    const { exitCode: _, signal, ...attributes } = profile.attributes;
    // On Windows only the process itself knows that it died of a signal: to others it has an exit code.
    const diedOf = signal !== undefined && (program.kind === 'script' || !platform.hasSignals) && { signal };
    const command = program.kind === 'program' && { command: commandName(given.operands) };
    profile.attributes = { ...attributes, ...command, ...(diedOf || ending) };
    const loss = trouble && `This report may lack processes and requests, since ${trouble}`;
    if (loss) profile.problems.push({ kind: 'temporary-folder', message: loss, count: 1 });
    // The program's last line, or the ^C that a terminal echoes, may have no newline.
    const gap = path === undefined && process.stderr.isTTY ? '\n' : '';
    await output.write([gap, formats[format](layout).generateOutput(needsSamples ? busiestThread(profile) : profile)]);
    if (!enabled) tell('recording was switched off, by SPLITWATCH=0 or by the program');
    else if (!diedOf && failedAtTypeScript(program, given, ending))
      tell('if Node could not read the TypeScript, add --import tsx');
    else if (!hasContent(profile)) tell(whatToTry(sampling));
    if (loss && output.isFile) tell(loss);
    if (output.isFile) tell(`saved the report to ${path}`);
  } catch (thrown) {
    tell(explain(thrown));
    // The program's own failure says more than ours.
    return endLike(ending) || TROUBLE;
  }
  return endLike(ending);
}

export function runCommand(preload: string): Command {
  return {
    name: 'run',
    operands: 'COMMAND [arguments]',
    summary: 'Run a program and report where its time went.',
    details:
      'COMMAND is a script, a program in node_modules/.bin or on the PATH, or npm run NAME. The report comes when it ends, even by an error or Ctrl-C. Its stdin, stdout and exit code are its own, and so is all that follows COMMAND.',
    options: {
      ...outputOptions(FORMAT_NAMES, 'stderr'),
      'max-rows': MAX_ROWS,
      lines: { help: "Divide hot functions' time among their lines. It changes the program's speed." },
      ...REPEAT_OPTIONS,
      ...LAUNCH_OPTIONS,
    },
    examples: ['import.js --limit 100', 'eslint src', '-o report.html npm run build', '--import tsx server.ts'],
    stopsAtOperand: true,
    run: (given) => repeatRun(given, (once) => run(once, preload)),
  };
}
