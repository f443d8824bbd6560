import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { basename } from 'node:path';
import { isatty } from 'node:tty';
import { fromCpuProfile } from '@splitwatch/core/internal';
import type { Profile } from '@splitwatch/formatters';
import { MAX_PROFILE_BYTES, parseProfileOrCpuProfile } from '@splitwatch/formatters/internal';
import type { ParsedArgs } from './command.ts';
import { explain, Mistake, tell, UsageMistake } from './mistakes.ts';

export const inputName = (path: string): string => (path === '-' ? '(stdin)' : path);

/** The files named, or else stdin, unless that is a terminal, where waiting would look like a hang. */
export function inputsOf({ operands }: ParsedArgs, what: string): string[] {
  if (operands.filter((path) => path === '-').length > 1) throw new UsageMistake('stdin (-) can be read only once');
  if (operands.length > 0) return operands;
  if (isatty(0)) throw new UsageMistake(`name ${what}, or - for stdin`);
  return ['-'];
}

/** Reads one of our own profiles, or a `.cpuprofile`. The content tells them apart. */
export async function readProfile(path: string): Promise<Profile> {
  const tooLarge = new Error(`The profile is too large: the limit is ${MAX_PROFILE_BYTES / 2 ** 20} MiB.`);
  try {
    if (path !== '-' && fs.statSync(path).size > MAX_PROFILE_BYTES) throw tooLarge;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of path === '-' ? process.stdin : fs.createReadStream(path)) {
      size += chunk.length;
      if (size > MAX_PROFILE_BYTES) throw tooLarge;
      chunks.push(chunk);
    }
    const bytes = Buffer.concat(chunks.splice(0));
    const profile = parseProfileOrCpuProfile(bytes, (cpu) => fromCpuProfile(cpu, basename(inputName(path))));
    // JSON holds a zero byte only in UTF-16.
    if (!isUtf8(bytes) && !bytes.includes(0)) {
      tell(
        `${inputName(path)} is not UTF-8, so it was read as Windows-1252. If its text looks wrong, save it as UTF-8`,
      );
    }
    return profile;
  } catch (thrown) {
    throw new Mistake(explain(thrown, inputName(path)));
  }
}
