/** The most that is held back in search of the end of a tag or comment. */
const MAX_HELD = 64 * 1024;
/** The place is nearly always within so many bytes, and the rest of a page is then never turned into text. */
const FIRST_LOOK = 2048;

/** What may stand anywhere before the content. The text is bytes, so the first choice is UTF-8's byte order mark. */
const FILLER = /^(?:\xef\xbb\xbf|[\t\n\f\r ]+|<!--(?:-?>|[\s\S]*?--!?>)|<\?[^>]*>)/;
const DOCUMENT_START = /^(?:<!doctype\s+html[\s>]|<html[\s>])/i;
const OPENING_TAG = /^<(!doctype|html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>/i;
/** A browser looks for it in the first 1,024 bytes only, so it stays in front of us. */
const CHARSET = /^\s*<meta\s[^>]*charset\s*=[^>]*>/i;
const OPENERS = ['\xef\xbb\xbf', '<!--', '<?', '<!doctype', '<html', '<head'];

/**
 * Tells a whole HTML document from anything else by its first bytes, and puts a tag at the start of its head. Unlike
 * `</body>`, which a script may contain, that place is certain as soon as it arrives, so no content is held back.
 */
export class TagInserter {
  /** Undefined until the first bytes have told. Nothing is given out until it is true. */
  isDocument: boolean | undefined;
  readonly #tag: string;
  /** Text is Latin-1 here, which keeps the bytes of any encoding as they are. */
  #passed = '';
  #rest = '';
  #inserted = false;

  constructor(tag: string) {
    this.#tag = tag;
  }

  /** Takes the next bytes, and gives those that can go out. */
  push(chunk: Buffer, last: boolean): Buffer {
    if (this.#inserted || chunk.length <= FIRST_LOOK) return this.#take(chunk, last);
    const start = this.#take(chunk.subarray(0, FIRST_LOOK), false);
    return this.isDocument === false ? start : Buffer.concat([start, this.#take(chunk.subarray(FIRST_LOOK), last)]);
  }

  #take(chunk: Buffer, last: boolean): Buffer {
    if (this.#inserted) return chunk;
    this.#rest += chunk.toString('latin1');
    const found = this.#advance(last || this.#rest.length + this.#passed.length > MAX_HELD);
    if (found) this.isDocument ??= false;
    if (this.isDocument !== true) return Buffer.alloc(0);
    const text = found ? this.#passed + this.#tag + this.#rest : this.#passed;
    this.#passed = '';
    if (found) {
      this.#inserted = true;
      this.#rest = '';
    }
    return Buffer.from(text, 'latin1');
  }

  /** Passes over what comes before the head's content. True once that place is reached. */
  #advance(cannotWait: boolean): boolean {
    for (;;) {
      if (this.#pass(FILLER) !== undefined) continue;
      if (DOCUMENT_START.test(this.#rest)) this.isDocument = true;
      const name = this.isDocument ? this.#pass(OPENING_TAG)?.[1] : undefined;
      if (name === undefined) return cannotWait || !this.#isUnfinished();
      if (name.toLowerCase() === 'head') {
        this.#pass(CHARSET);
        return true;
      }
    }
  }

  #pass(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.#rest.slice(0, MAX_HELD));
    if (match === null) return undefined;
    this.#passed += match[0];
    this.#rest = this.#rest.slice(match[0].length);
    return match;
  }

  /** Whether more bytes could make the rest into something to pass over. */
  #isUnfinished(): boolean {
    const start = this.#rest.slice(0, 10).toLowerCase();
    if (OPENERS.some((opener) => opener.startsWith(start)) || /^<(?:!--|\?)/.test(start)) return true;
    if (this.isDocument) return /^<(?:!doctype|html|head)\s/.test(start);
    return start.startsWith('<!doctype') && !this.#rest.includes('>');
  }
}
