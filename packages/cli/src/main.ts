import { toError } from '@splitwatch/runtime';
import { packageVersion } from './assets.ts';
import { type Command, parseCommandLine } from './command-line/command.ts';
import { commandHelp, mainHelp } from './command-line/help.ts';
import { explain, isSystemError, Mistake, TROUBLE, tell, UsageMistake } from './command-line/mistakes.ts';
import { Output } from './command-line/output.ts';
import { devCommand } from './dev/dev-command.ts';
import { runCommand } from './run/run-command.ts';

/** Does what the arguments say, and gives the exit code. */
export async function main(args: string[], preload: string): Promise<number> {
  const commands = [devCommand(preload), runCommand(preload)];
  const [name, ...rest] = args[0] === 'help' ? [...args.slice(1, 2), '--help'] : args;
  if (!commands.some((known) => known.name === name)) {
    const { reportCommand, diffCommand, logsCommand } = await import('./reporting.ts');
    commands.push(reportCommand, diffCommand, logsCommand);
  }
  const command = commands.find((known) => known.name === name);
  try {
    if (command === undefined) return await withoutCommand(name, commands);
    const given = parseCommandLine(command, rest);
    return given === 'help' ? await print(commandHelp(command)) : await command.run(given);
  } catch (thrown) {
    if (thrown instanceof Mistake || isSystemError(thrown)) tell(explain(thrown));
    else console.error('splitwatch: an internal error, which is a bug:\n', toError(thrown));
    if (thrown instanceof UsageMistake) tell(`see "splitwatch ${command ? `${command.name} ` : ''}--help"`);
    return TROUBLE;
  }
}

async function withoutCommand(word: string | undefined, commands: Command[]): Promise<number> {
  if (word === '--help' || word === '-h') return print(mainHelp(commands));
  if (word === '--version' || word === '-v' || word === '-V') return print(`${packageVersion()}\n`);
  if (word === undefined) {
    await new Output(process.stderr).write([mainHelp(commands)]);
    return TROUBLE;
  }
  const names = commands.map(({ name }) => name).join(', ');
  throw new UsageMistake(`unknown ${word.startsWith('-') ? 'option' : 'command'} "${word}". The commands are ${names}`);
}

async function print(text: string): Promise<number> {
  await new Output(process.stdout).write([text]);
  return 0;
}
