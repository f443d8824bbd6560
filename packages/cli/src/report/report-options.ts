import { type Option, type ParsedArgs, wrongValue } from '../command-line/command.ts';
import type { Look, Output } from '../command-line/output.ts';

export interface Layout extends Look {
  maxRows?: number;
}

/** For choosing a format before the formatters are loaded. */
export const FORMAT_NAMES = {
  text: 'text',
  html: 'html',
  json: 'json',
  markdown: 'markdown',
  trace: 'trace',
  cpuprofile: 'cpuprofile',
} as const;

/** `diff` reads no more from one folder, and `run --repeat` writes no more. */
export const MAX_FOLDER_PROFILES = 100;

export const MAX_ROWS: Option = { value: 'N', help: 'The most rows in a section of text or Markdown, or "all".' };

export function layoutOf(given: ParsedArgs, output: Output): Layout {
  const rows = given.one('max-rows');
  if (rows === undefined) return output.look;
  if (!/^(all|[1-9]\d*)$/.test(rows)) throw wrongValue('--max-rows', 'a whole number from 1, or "all"', rows);
  return { ...output.look, maxRows: rows === 'all' ? Infinity : Number(rows) };
}
