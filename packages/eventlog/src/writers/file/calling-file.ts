import { dirname, isAbsolute, sep } from 'node:path';
import { captureStack, shortPath } from '@splitwatch/runtime';

/** The nearest file on the stack that is not ours, or the program's main file where a bundle has made the two one. */
export function callingFile(): string {
  const [own, ...callers] = captureStack(callingFile, 0, 20).frames();
  const ownFolder = dirname(own?.file ?? '').replace(/[\\/]writers[\\/]file$/, '') + sep;
  const caller = callers.find(({ file }) => isAbsolute(file) && !file.startsWith(ownFolder));
  return shortPath(caller?.file ?? process.argv[1] ?? '');
}
