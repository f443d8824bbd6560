import { loadJsoncParser } from './jsonc-parser.cjs';
import { placeIn } from './limits.ts';

const CUT_SHORT = 'it ends too early, so it may have been cut short';
const BAD_STRING = 'a string has a bad escape or a line break,';
const EXPECTED_END = 'expected a comma or a closing bracket';
const COMPLAINTS: Record<string, string> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: EXPECTED_END,
  CloseBraceExpected: EXPECTED_END,
  CloseBracketExpected: EXPECTED_END,
  EndOfFileExpected: 'more text follows the JSON,',
  InvalidCommentToken: 'JSON has no comments, but there is one',
  UnexpectedEndOfString: BAD_STRING,
  InvalidUnicode: BAD_STRING,
  InvalidEscapeCharacter: BAD_STRING,
  InvalidCharacter: BAD_STRING,
};

/**
 * Says what is wrong with text that `JSON.parse` refused, and where. The engine's own message often has no position,
 * differs between releases, and quotes the file, which may be one with secrets that was passed by mistake.
 */
export function explainSyntax(text: string): string {
  const { visit, printParseErrorCode } = loadJsoncParser();
  let explanation = CUT_SHORT;
  const stop = Symbol();
  const onError = (code: number, offset: number, length: number): never => {
    const name = printParseErrorCode(code);
    const atEnd = length === 0 || (name.startsWith('UnexpectedEnd') && offset + length >= text.trimEnd().length);
    if (!atEnd) explanation = `${COMPLAINTS[name] ?? 'something that is not JSON stands'} at ${placeIn(text, offset)}`;
    throw stop;
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (thrown) {
    if (thrown !== stop) throw thrown;
  }
  return explanation;
}
