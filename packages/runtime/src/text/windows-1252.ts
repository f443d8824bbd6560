/** Bytes 0x80 to 0x9f. Some versions of Node decode Windows-1252 as Latin-1, which has controls there. */
const UPPER_ROWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeWindows1252(bytes: Uint8Array): string {
  return asLatin1(bytes).replace(/[\x80-\x9f]/g, (byte) => UPPER_ROWS.charAt(byte.charCodeAt(0) - 0x80));
}

/** Western text has no long runs of accented letters, while Cyrillic and Asian code pages have little else. */
export function isOtherCodePage(bytes: Uint8Array): boolean {
  return /([\x81-\xfe])(?!\1)[\x81-\xfe]{4}/.test(asLatin1(bytes));
}

function asLatin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}
