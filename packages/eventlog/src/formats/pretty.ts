import { type ErrorValue, escapeControls, type Frame, inlineValue, shortPath, type Value } from '@splitwatch/runtime';
import type { Entry } from '../log/entry.ts';
import { RANKS } from '../log/levels.ts';
import { markedMessage } from './details.ts';
import { type TimeOptions, timeFormatter } from './time-format.ts';

const DIM = '2';

/** The SGR parameters for a level. */
export function levelStyle(rank: number): string {
  if (rank <= RANKS.critical) return '1;31';
  if (rank <= RANKS.error) return '31';
  if (rank <= RANKS.warning || rank === RANKS.failed_audit) return '33';
  if (rank <= RANKS.notice) return '36';
  return rank <= RANKS.info ? '32' : DIM;
}

export function paint(style: string, text: string): string {
  return `\x1b[${style}m${text}\x1b[0m`;
}

const place = ({ file, line }: Frame): string => `${shortPath(file)}:${line}`;

function frameLines(frame: Frame): string[] {
  const site = `${place(frame)}:${frame.column}`;
  const variables = Object.entries(frame.variables ?? {}).map(([name, value]) => `  ${name} = ${value}`);
  return [`at ${frame.function ? `${frame.function} (${site})` : site}`, ...variables];
}

/** The frames of an error and of its causes. */
function errorLines(value: Value | undefined, isCause = false): string[] {
  const error = value as ErrorValue | null | undefined;
  if (error?.$type !== 'Error') return [];
  const frames = String(error.stack ?? '').match(/(?<=^ {4})at .*/gm) ?? [];
  const headline = isCause ? [`caused by ${error.name}: ${error.message}`] : [];
  return [...headline, ...frames, ...errorLines(error.cause, true)];
}

/** The console's layout for people: a line for the entry, with any stack indented below it. Nothing reads it back. */
export function prettyFormat(options: TimeOptions, color: boolean): (entry: Entry) => string {
  const showTime = timeFormatter('HH:mm:ss.SSS', options);
  const styled = (style: string, text: string): string =>
    color ? paint(style, escapeControls(text)) : escapeControls(text);
  return (entry) => {
    if (entry.raw) return escapeControls(entry.message);
    const parts = [
      styled(DIM, showTime(entry.time)),
      styled(levelStyle(entry.rank), entry.level.toUpperCase().padEnd(7)),
    ];
    const labels = [entry.source, entry.category].filter((label) => label !== 'default' && label !== '');
    if (labels.length > 0) parts.push(styled('35', `[${labels.join('/')}]`));
    parts.push(escapeControls(markedMessage(entry)));
    const below = entry.stackTrace?.flatMap(frameLines) ?? [];
    for (const [key, value] of Object.entries(entry.attributes)) {
      parts.push(styled(DIM, `${key}=`) + escapeControls(inlineValue(value)));
      below.push(...errorLines(value));
    }
    if (entry.location !== undefined) parts.push(styled(DIM, place(entry.location)));
    return [parts.join(' '), ...below.map((line) => styled(DIM, `    ${line}`))].join('\n');
  };
}
