import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { type Option, ParsedArgs, wrongValue } from '../command-line/command.ts';
import { explain, Mistake, tell, UsageMistake } from '../command-line/mistakes.ts';
import { programOf } from '../launch/launch.ts';
import { endLike } from '../launch/supervise.ts';
import { MAX_FOLDER_PROFILES } from '../report/report-options.ts';
import { ENDING_SIGNALS } from '../session/mailbox.ts';

export const REPEAT_OPTIONS: Record<string, Option> = {
  repeat: { value: 'N', help: 'Run it N times, and save the profiles in the folder that -o names.' },
  against: { value: 'FOLDER', help: 'With --repeat: take turns with the same command in this other checkout.' },
};

/** Some runs of the command, in `cwd`, whose profiles go to `folder`. */
interface Series {
  cwd: string;
  folder: string;
}

const OWN_FILE = /^run-\d+\.profile\.json$/;

function countOf(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_FOLDER_PROFILES) return Number(text);
  throw wrongValue('--repeat', `a whole number from 1 to ${MAX_FOLDER_PROFILES}`, text);
}

function outputFolder(given: ParsedArgs): string {
  const folder = given.one('output');
  if (folder === undefined || folder === '-' || /\.(json|html|md|txt|cpuprofile)$/i.test(folder)) {
    throw new UsageMistake('--repeat saves several profiles, so name a folder for them, as in -o before/');
  }
  if ((given.one('format') ?? 'json') !== 'json') throw new UsageMistake('--repeat saves JSON, so leave out --format');
  return folder;
}

/** Moves this process, and so the programs that it starts. Shells and some programs go by `PWD`. */
function enter(cwd: string): void {
  if (cwd === process.cwd()) return;
  process.chdir(cwd);
  if (process.env.PWD !== undefined) process.env.PWD = cwd;
}

/** One series, or with `--against` one for each checkout. A misspelt command must not cost the earlier profiles. */
function seriesOf(given: ParsedArgs): Series[] {
  const [here, folder, other] = [process.cwd(), outputFolder(given), given.one('against')];
  programOf(given);
  if (other === undefined) return [{ cwd: here, folder }];
  const before = { cwd: resolve(other), folder: resolve(folder, 'before') };
  try {
    enter(before.cwd);
    programOf(given);
  } catch (thrown) {
    throw new Mistake(explain(thrown, `--against ${other}`));
  } finally {
    enter(here);
  }
  return [before, { cwd: here, folder: resolve(folder, 'after') }];
}

/** Makes the folder, and removes the profiles of an earlier `--repeat`, which `diff` would mix with the new ones. */
function prepareFolder(folder: string): void {
  try {
    if (fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) throw new Error('it is not a folder');
    fs.mkdirSync(folder, { recursive: true });
    for (const name of fs.readdirSync(folder)) if (OWN_FILE.test(name)) fs.rmSync(join(folder, name));
  } catch (thrown) {
    throw new Mistake(explain(thrown, `cannot write to ${folder}`));
  }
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
  if (text === undefined && given.has('against')) throw new UsageMistake('--against needs --repeat, as in --repeat 5');
  if (text === undefined) return run(given);
  const count = countOf(text);
  const series = seriesOf(given);
  for (const { folder } of series) prepareFolder(folder);
  // The program may answer Ctrl-C by exiting with 0.
  let signal: NodeJS.Signals | undefined;
  for (const name of ENDING_SIGNALS) process.once(name, () => (signal = name));
  // The checkouts swap places each time, so that neither always runs second.
  const turns = Array.from({ length: count }, (_, at) =>
    (at % 2 === 0 ? series : series.toReversed()).map((each) => ({ ...each, number: at + 1 })),
  ).flat();
  for (const turn of turns) {
    enter(turn.cwd);
    const code = await run(withOutput(given, join(turn.folder, `run-${turn.number}.profile.json`)));
    if (code === 0 && (signal === undefined || turn === turns.at(-1))) continue;
    const where = series.length > 1 ? ` in ${turn.cwd}` : '';
    tell(`stopped after run ${turn.number} of ${count}${where}${code === 0 ? '' : `, which ended with code ${code}`}`);
    return code || endLike({ signal: signal as NodeJS.Signals });
  }
  return 0;
}
