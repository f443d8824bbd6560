import { eastAsianWidth } from 'get-east-asian-width';

/** Text in which each UTF-16 unit takes one column. It covers our own units, bars and marks. */
const NARROW = /^[\x20-\x7e\xa0-\xac\xae-\xff–…→\u2500-\u259f]*$/;
const INVISIBLE = /^[\p{Mark}\p{Default_Ignorable_Code_Point}\p{Cc}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f|\p{Emoji_Modifier}/u;
/** Segmenting takes quadratic time on some Node releases, so long text goes in pieces. */
const PIECE = 512;

let segmenter: Intl.Segmenter | undefined;

/** The characters as a reader sees them: an emoji family, or a letter with its accents, is one. */
function* graphemes(text: string): Generator<string> {
  segmenter ??= new Intl.Segmenter('en');
  for (let at = 0; at < text.length; ) {
    const found = Array.from(segmenter.segment(text.slice(at, at + PIECE)), ({ segment }) => segment);
    // The last one may go on in the next piece.
    if (at + PIECE < text.length && found.length > 1) found.pop();
    for (const grapheme of found) {
      at += grapheme.length;
      yield grapheme;
    }
  }
}

function graphemeWidth(grapheme: string): number {
  if (INVISIBLE.test(grapheme)) return 0;
  if (EMOJI.test(grapheme)) return 2;
  let width = 0;
  for (const char of grapheme) {
    // Conjoining Hangul vowels and finals share the cell of their initial.
    if (!INVISIBLE.test(char) && !/[\u1160-\u11ff]/.test(char)) width += eastAsianWidth(char.codePointAt(0) as number);
  }
  return width;
}

/** The columns that text without escape sequences takes in a terminal. */
export function displayWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  let width = 0;
  for (const grapheme of graphemes(text)) width += graphemeWidth(grapheme);
  return width;
}

/** The longest start of the text that fits. */
function head(text: string, width: number): string {
  if (NARROW.test(text.slice(0, width + 1))) return text.slice(0, width);
  let kept = '';
  let used = 0;
  for (const grapheme of graphemes(text)) {
    used += graphemeWidth(grapheme);
    if (used > width) break;
    kept += grapheme;
  }
  return kept;
}

/** Cuts text to so many columns, ending it with `…` if anything went. */
export function truncate(text: string, width: number): string {
  return head(text, width).length === text.length ? text : `${head(text, Math.max(0, width - 1))}…`;
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - displayWidth(text)));
}

export function padStart(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - displayWidth(text))) + text;
}

/** Breaks one line into lines of at most `width` columns, at spaces where it can. */
export function wrapText(text: string, width: number): string[] {
  const lines: string[] = [];
  let rest = text;
  for (;;) {
    const fits = head(rest, width) || (graphemes(rest).next().value ?? '');
    if (fits.length === rest.length) return [...lines, rest];
    const space = rest[fits.length] === ' ' ? fits.length : fits.lastIndexOf(' ');
    // A word that is too long for any line may as well start on this one.
    const atSpace =
      space > 0 && (space > fits.length / 3 || `${rest.slice(space + 1, space + width + 2)} `.indexOf(' ') <= width);
    lines.push(atSpace ? fits.slice(0, space) : fits);
    rest = rest.slice(atSpace ? space + 1 : fits.length);
  }
}
