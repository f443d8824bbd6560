import { FRAME } from '../source-maps/map-stack-text.ts';
import { toPath } from '../source-maps/source-path.ts';
import { isAppFile } from './app-code.ts';
import type { Frame } from './frame.ts';

const MAX_LINES = 200;
const MAX_LINE_LENGTH = 1000;

/** The app's nearest frame in an error's `stack`. Its `message` may quote another stack, so that part is passed over. */
export function appFrameOfStack(stack: string, message: string): Frame | undefined {
  const at = stack.indexOf(message);
  for (const text of stack.slice(at < 0 ? 0 : at + message.length).split('\n', MAX_LINES)) {
    // `console.error` prints an error's properties after its last frame.
    const frame = text.length > MAX_LINE_LENGTH ? null : FRAME.exec(text.replace(/ \{$/, ''));
    const [, lead = '', url = '', line, column] = frame ?? [];
    if (!isAppFile(url)) continue;
    const name = lead.replace(/^ {4}at (?:async )?| \($/g, '').replace(/^(?:\w+\.)?<anonymous>$/, '');
    return { function: name, file: toPath(url.replace(/\?.*/, '')), line: Number(line), column: Number(column) };
  }
  return undefined;
}
