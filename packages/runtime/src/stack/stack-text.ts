import { join } from 'node:path';
import { FRAME } from '../source-maps/map-stack-text.ts';
import { toPath } from '../source-maps/source-path.ts';
import { isAppFile } from './app-code.ts';
import type { Frame } from './frame.ts';
import { workingFolder } from './short-path.ts';

const MAX_LINES = 200;
const MAX_LINE_LENGTH = 1000;
const RELATIVE_FILE = /(?<=^ {4}at (?:async |[^(]* \()?)(?:\.\.|\w[\w.-]*)[\\/][^:]+(?=:\d+:\d+\)?$)/;

/** SvelteKit 3 rewrites a stack with paths from the working folder. */
function withWholePath(frame: string): string {
  return frame.replace(RELATIVE_FILE, (file) => {
    const whole = join(workingFolder() ?? '', file);
    return process.getBuiltinModule('node:fs').existsSync(whole) ? whole : file;
  });
}

/** The app's nearest frame in an error's `stack`. Its `message` may quote another stack, so that part is passed over. */
export function appFrameOfStack(stack: string, message: string): Frame | undefined {
  const at = stack.indexOf(message);
  for (const text of stack.slice(at < 0 ? 0 : at + message.length).split('\n', MAX_LINES)) {
    // `console.error` prints an error's properties after its last frame.
    const frame = text.length > MAX_LINE_LENGTH ? null : FRAME.exec(withWholePath(text.replace(/ \{$/, '')));
    const [, lead = '', url = '', line, column] = frame ?? [];
    if (!isAppFile(url)) continue;
    const name = lead.replace(/^ {4}at (?:async )?| \($/g, '').replace(/^(?:\w+\.)?<anonymous>$/, '');
    return { function: name, file: toPath(url.replace(/\?.*/, '')), line: Number(line), column: Number(column) };
  }
  return undefined;
}
