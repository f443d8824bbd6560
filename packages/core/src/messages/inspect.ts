import type { CallData } from '@splitwatch/eventlog/internal';
import type { Attributes, Boundary } from '@splitwatch/runtime';
import type { Recorder } from '../scope/recorder.ts';
import { recordMessage } from './record-message.ts';

/** The times at a `bench` checkpoint, in milliseconds. */
export interface Checkpoint {
  sincePrevious: number;
  sinceFirst: number;
}

/** Roughly what the description of one character costs. */
const CODE_BYTES = 160;

export function dump(recorder: Recorder, boundary: Boundary, label: unknown, value: unknown, extra: unknown): boolean {
  // The label was left out.
  if (typeof label !== 'string' && value === undefined) return dump(recorder, boundary, 'value', label, extra);
  const fill = (data: CallData): void => {
    data.view = 'both';
    data.attributes.value = data.value(value);
  };
  return recordMessage(recorder, { kind: 'dump', message: label, verbosity: 1, extra, boundary, fill });
}

export function codes(recorder: Recorder, boundary: Boundary, label: unknown, text: unknown, extra: unknown): void {
  if (typeof text !== 'string') {
    recorder.problem('bad-argument', `codes(label, text) needs a string; got ${typeof text}`);
    dump(recorder, boundary, label, text, extra);
    return;
  }
  const fill = (data: CallData): void => {
    data.attributes.text = data.value(text);
    let position = 0;
    const rows = data.some(text, (char): Attributes => {
      const point = char.codePointAt(0) as number;
      const lone = point >= 0xd800 && point <= 0xdfff;
      const row = {
        position,
        char,
        codePoint: `U+${point.toString(16).toUpperCase().padStart(4, '0')}`,
        // Half of a surrogate pair has no form in UTF-8.
        bytes: lone ? '' : Array.from(Buffer.from(char), (byte) => byte.toString(16).padStart(2, '0')).join(' '),
      };
      position += char.length;
      data.bytes += CODE_BYTES;
      return row;
    });
    if (position < text.length) rows.push({ $type: 'cut', reason: 'children', omitted: text.length - position });
    data.attributes.codes = rows;
  };
  recordMessage(recorder, { kind: 'codes', message: label, verbosity: 1, extra, boundary, fill });
}

export function checkpoint(recorder: Recorder, boundary: Boundary, label: unknown, extra: unknown): Checkpoint {
  const scope = recorder.recording();
  if (scope === undefined) return { sincePrevious: 0, sinceFirst: 0 };
  const now = recorder.clock.now();
  const { first, previous } = scope.checkpoints ?? { first: now, previous: now };
  scope.checkpoints = { first, previous: now };
  const times = { sincePrevious: now - previous, sinceFirst: now - first };
  const fill = (data: CallData): void => void Object.assign(data.attributes, times);
  recordMessage(recorder, { kind: 'bench', message: label, verbosity: 1, extra, boundary, fill });
  return times;
}
