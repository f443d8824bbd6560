import { decodeWindows1252, isOtherCodePage } from '@splitwatch/runtime';

const ENOUGH_TO_TELL = 256;
const MAX_CARRY = 65_536;
const NEWLINE = 0x0a;

/** Put before a line whose encoding is unknown. It is no character, so no log holds it and XML refuses it. */
const UNDECODED = '\uffff';
/** Stands for bytes that are no UTF-8 in a line that otherwise is. It is no character either. */
const STRAY = '\ufffe';

/** Why some of the text could not be decoded, if that is so. */
export function decodingProblem(text: string): string | undefined {
  if (text.includes(UNDECODED)) return 'it is neither UTF-8 nor Windows-1252: set the option encoding';
  if (!text.includes(STRAY)) return undefined;
  return 'it has a stray byte or half a character: to read it all the same, set the option encoding to utf-8';
}

type Decode = (bytes: Buffer, last: boolean) => string;

function fromDoubtfulLine(line: Buffer): string {
  const utf8 = line.toString();
  const count = (pattern: RegExp): number => utf8.length - utf8.replace(pattern, '').length;
  // UTF-8 that is torn, or has a stray byte.
  if (count(/[\x80-\ufffc]/g) >= count(/\ufffd/g)) return utf8.replaceAll('\ufffd', STRAY);
  return isOtherCodePage(line) ? UNDECODED + decodeWindows1252(line) : decodeWindows1252(line);
}

/** UTF-8, but for lines that are Windows-1252: an old log that a newer program went on writing has both. */
function fromMixed(bytes: Buffer): string {
  const { isUtf8 } = process.getBuiltinModule('node:buffer');
  if (isUtf8(bytes)) return bytes.toString();
  let text = '';
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    text += isUtf8(line) ? line.toString() : fromDoubtfulLine(line);
  }
  return text;
}

function mixedDecoder(): Decode {
  let carry = Buffer.alloc(0);
  return (more, last) => {
    const bytes = carry.length === 0 ? more : Buffer.concat([carry, more]);
    let end = last ? bytes.length : bytes.lastIndexOf(NEWLINE) + 1;
    if (bytes.length - end > MAX_CARRY) {
      end = bytes.length - 1;
      while (end > bytes.length - 4 && (bytes[end] as number) >> 6 === 0b10) end--;
    }
    carry = Buffer.from(bytes.subarray(end));
    return fromMixed(bytes.subarray(0, end));
  };
}

/** The encoding that the first bytes mark, or else the given one, or else the one that an XML declaration names. */
function tellEncoding(start: Buffer, given: string | undefined): string | undefined {
  const mark = start.toString('hex', 0, 4);
  if (/^(?:fffe0000|0000feff)/.test(mark)) throw new Error('it is in UTF-32; convert it to UTF-8');
  if (mark.startsWith('efbbbf')) return undefined;
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  if (given !== undefined) return given;
  if (/^(?:(?!00)..00){2}/.test(mark)) return 'utf-16le';
  if (/^(?:00(?!00)..){2}/.test(mark)) return 'utf-16be';
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start.toString('latin1', 0, ENOUGH_TO_TELL))?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return declared === undefined || /^utf/i.test(declared) ? undefined : declared;
}

function decoderFor(encoding: string | undefined): Decode {
  if (encoding === undefined) return mixedDecoder();
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === 'windows-1252') return decodeWindows1252;
  return (bytes, last) => decoder.decode(bytes, { stream: !last });
}

/** Gives a function that turns a file's bytes into text, piece by piece. It throws for an encoding that Node lacks. */
export function textDecoder(encoding: string | undefined): Decode {
  let start = Buffer.alloc(0);
  let decode: Decode | undefined;
  return (bytes, last) => {
    if (decode !== undefined) return decode(bytes, last);
    start = Buffer.concat([start, bytes]);
    if (!last && start.length < ENOUGH_TO_TELL && !start.includes(NEWLINE, 4)) return '';
    decode = decoderFor(tellEncoding(start, encoding));
    return decode(start, last);
  };
}
