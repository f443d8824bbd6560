import fs from 'node:fs';
import { join } from 'node:path';
import { type Option, ParsedArgs, wrongValue } from '../command-line/command.ts';
import { MAX_FOLDER_PROFILES } from '../command-line/inputs.ts';
import { explain, Mistake, tell, UsageMistake } from '../command-line/mistakes.ts';
import { programOf } from '../launch/launch.ts';
import { endLike } from '../launch/supervise.ts';
import { ENDING_SIGNALS } from '../session/mailbox.ts';

export const REPEAT: Option = {
  value: 'N',
  help: 'Run it N times, and save the profiles in the folder that -o names.',
};

const OWN_FILE = /^run-\d+\.profile\.json$/;

function countOf(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_FOLDER_PROFILES) return Number(text);
  throw wrongValue('--repeat', `a whole number from 1 to ${MAX_FOLDER_PROFILES}`, text);
}

/** Makes the folder, and removes the profiles of an earlier `--repeat`, which `diff` would mix with the new ones. */
function prepareFolder(given: ParsedArgs): string {
  const folder = given.one('output');
  if (folder === undefined || folder === '-' || /\.(json|html|md|txt|cpuprofile)$/i.test(folder)) {
    throw new UsageMistake('--repeat saves several profiles, so name a folder for them, as in -o before/');
  }
  if ((given.one('format') ?? 'json') !== 'json') throw new UsageMistake('--repeat saves JSON, so leave out --format');
  // A misspelt command must not cost the earlier profiles.
  programOf(given);
  try {
    if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error('it is not a folder');
    fs.mkdirSync(folder, { recursive: true });
    for (const name of fs.readdirSync(folder)) if (OWN_FILE.test(name)) fs.rmSync(join(folder, name));
  } catch (thrown) {
    throw new Mistake(explain(thrown, `cannot write to ${folder}`));
  }
  return folder;
}

function withOutput({ operands, options }: ParsedArgs, path: string): ParsedArgs {
  const copy = new ParsedArgs();
  copy.operands.push(...operands);
  copy.options.push(...options.map((option) => (option.name === 'output' ? { ...option, value: path } : option)));
  return copy;
}

/** Calls `run` as often as `--repeat` says, each time with a file of its own. A failure or a signal ends the series. */
export async function repeatRun(given: ParsedArgs, run: (given: ParsedArgs) => Promise<number>): Promise<number> {
  const text = given.one('repeat');
  if (text === undefined) return run(given);
  const count = countOf(text);
  const folder = prepareFolder(given);
  // The program may answer Ctrl-C by exiting with 0.
  let signal: NodeJS.Signals | undefined;
  for (const name of ENDING_SIGNALS) process.once(name, () => (signal = name));
  for (let number = 1; number <= count; number++) {
    const code = await run(withOutput(given, join(folder, `run-${number}.profile.json`)));
    if (code === 0 && (signal === undefined || number === count)) continue;
    tell(`stopped after run ${number} of ${count}${code === 0 ? '' : `, which ended with code ${code}`}`);
    return code || endLike({ signal: signal as NodeJS.Signals });
  }
  return 0;
}
