import type { LeadCause } from '../causes/lead.ts';
import { causeWords, isFailure, whereWords } from '../causes/wording.ts';
import { locationLines } from './messages.ts';
import { oneLine, type Terminal } from './terminal.ts';

const INDENT = 3;

/** Failures have a mark, and the other causes a number. */
export function causeLines(causes: readonly LeadCause[], terminal: Terminal): string[] {
  let number = 0;
  return causes.flatMap((cause) => {
    const { title, cost, detail } = causeWords(cause);
    const [lead, ink] = isFailure(cause)
      ? ([terminal.paint('bad', '✗  '), 'bad'] as const)
      : ([`${++number}. `, 'bold'] as const);
    return [
      ...terminal.hanging(lead, oneLine([title, cost].filter(Boolean).join(' · ')), INDENT, ink),
      ...[detail, whereWords(cause)].filter(Boolean).flatMap((words) => terminal.paragraph(oneLine(words), INDENT)),
      ...(cause.location ? locationLines(cause.location, terminal, INDENT, cause.place) : []),
      ...(cause.callers ?? []).flatMap((frame) => locationLines(frame, terminal, INDENT, frame.place)),
    ];
  });
}
