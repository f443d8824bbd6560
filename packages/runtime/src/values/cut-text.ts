let isCopying = false;

/** While leaks are searched for, our records hold copies of the app's strings. The originals would look like its leak. */
export function copyTextsFromNow(isOn: boolean): void {
  isCopying = isOn;
}

/** The longest start of `text` that takes at most `maxBytes` in UTF-8 and splits no character. */
export function cutToBytes(text: string, maxBytes: number): string {
  if (text.length * 3 <= maxBytes) return text;
  if (text.length <= maxBytes && Buffer.byteLength(text) <= maxBytes) return text;
  const { read } = new TextEncoder().encodeInto(text.slice(0, maxBytes + 1), Buffer.allocUnsafe(maxBytes));
  // A slice would keep the whole of a huge string alive; a trip through a buffer makes a real copy.
  return Buffer.from(text.slice(0, read), 'utf16le').toString('utf16le');
}

/** `text`, or its start followed by a mark that says how much is missing. */
export function cutWithMark(text: string, maxBytes: number): string {
  const start = cutToBytes(text, maxBytes);
  if (start.length < text.length) return `${start}… [${text.length - start.length} more characters cut]`;
  return isCopying ? ` ${text}`.slice(1) : text;
}
