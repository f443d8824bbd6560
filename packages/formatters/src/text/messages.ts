import { type Frame, formatDuration } from '@splitwatch/runtime';
import type { Message } from '../profile.ts';
import { clip, heaviest, notShown, renderWithin } from '../view/bounds.ts';
import { functionOf, originOf, placeOf, severityOf, viewMessage } from '../view/message-view.ts';
import { textTable } from './table.ts';
import { oneLine, type Terminal } from './terminal.ts';
import { propertyLines, valueLines } from './values.ts';

const anIndent = 13;
const MAX_FRAMES = 100;
const MAX_VARIABLES = 50;
const MAX_SIZE = 48_000_000;

/** The messages in order. Of too many, errors and warnings are kept first, then the newest. */
export function messageLines(messages: readonly Message[], terminal: Terminal, most: number): string[] {
  const shown = heaviest(messages, most, (message, index) => {
    const severity = severityOf(message);
    return index + messages.length * (severity === 'error' ? 2 : severity ? 1 : 0);
  });
  const { parts } = renderWithin(shown, MAX_SIZE, (message) =>
    oneMessage(message, terminal)
      .map((line) => line.trimEnd())
      .join('\n'),
  );
  if (parts.length === messages.length) return parts;
  const note = `${notShown(messages.length - parts.length, 'message')} These are the errors, warnings and newest.`;
  return [...parts, ...terminal.paragraph(note, 0, 'dim')];
}

function oneMessage(message: Message, terminal: Terminal): string[] {
  const { note, dump, codes, properties } = viewMessage(message);
  const severity = severityOf(message);
  const origin = originOf(message);
  const text = [
    message.level === 'debug' ? '' : oneLine(message.level).toUpperCase(),
    origin && `[${oneLine(origin)}]`,
    ['log', message.source, message.level, message.message].includes(message.kind) ? '' : `${oneLine(message.kind)}:`,
    clip(message.message, 10_000),
    note && `(${note})`,
  ];
  const lead = `${formatDuration(message.time).padStart(8)} ${`v${message.verbosity}`.padEnd(3)} `;
  const ink = severity === 'error' ? 'bad' : severity && 'warn';
  const lines = [
    terminal.hanging(terminal.paint('dim', lead), text.filter(Boolean).join(' '), anIndent, ink),
    dump ? valueLines([{ label: '', value: dump.value }], terminal, anIndent + 2) : [],
    propertyLines(properties, terminal, anIndent + 2),
    codes ? textTable(codes, terminal, anIndent + 2) : [],
  ];
  if (message.stackTrace?.length) lines.push(stackLines(message.stackTrace, terminal));
  else if (message.location) lines.push(locationLines(message.location, terminal, anIndent + 2));
  return lines.flat();
}

export function locationLines(frame: Frame, terminal: Terminal, indent: number, place = placeOf(frame)): string[] {
  const lines = terminal.place(frame.function ? `at ${functionOf(frame)}` : 'at', place, indent);
  return [...lines, ...terminal.source(frame.text, indent)];
}

function stackLines(frames: Frame[], terminal: Terminal): string[] {
  const lines = frames.slice(0, MAX_FRAMES).flatMap((frame, index) => {
    const variables = Object.entries(frame.variables ?? {});
    const shown = variables.slice(0, MAX_VARIABLES).map(([name, value]) => `${oneLine(name)} = ${oneLine(value)}`);
    if (variables.length > shown.length) shown.push(notShown(variables.length - shown.length, 'variable'));
    return [
      ...terminal.place(`#${index} ${functionOf(frame)}`, placeOf(frame), anIndent + 2),
      ...shown.flatMap((line) => terminal.paragraph(line, anIndent + 6)),
    ];
  });
  if (frames.length <= MAX_FRAMES) return lines;
  return [...lines, ...terminal.paragraph(notShown(frames.length - MAX_FRAMES, 'frame'), anIndent + 2, 'dim')];
}
