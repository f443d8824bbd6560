import { decodeWindows1252, isOtherCodePage } from '@splitwatch/runtime';

/** The text of a JSON file in UTF-8, UTF-16 or, failing those, Windows-1252. `onGarbled` hears that it seems to be none of them. */
export function decodeJson(bytes: Uint8Array, onGarbled: () => void): string {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte order mark.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Text in Windows-1252 almost never holds a valid UTF-8 sequence, so one that does is UTF-8 with a stray byte.
    const lenient = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    if (/[\x80-\ufffc]/.test(lenient)) {
      const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
      throw new Error(`Not a valid profile: it is UTF-8, but line ${line} has a byte that is not.`);
    }
    if (isOtherCodePage(bytes)) onGarbled();
    return decodeWindows1252(bytes);
  }
}
