import { UNSAFE_CHARACTERS, unicodeEscape } from '@splitwatch/runtime';
import { loadSaxes } from './saxes.cjs';

export const XLOG_NAMESPACE = 'http://xlog.sourceforge.net/namespaces/xlog/1.0';
/** libxml2 gives up at 256 levels. */
export const MAX_XML_DEPTH = 200;

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
/** XML 1.0 has no way to write most controls, so they become `\uXXXX`, as does a backslash that would pass for that. */
const UNWRITABLE = /* @__PURE__ */ new RegExp(`(?![\\t\\n\\r])[${UNSAFE_CHARACTERS}]|\\\\(?=u[\\da-f]{4})`, 'gu');

/** Text for an element or a double-quoted attribute, by XML's own rules alone. */
export function xmlEntities(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] as string);
}

/** Any text at all, on one line. */
export function escapeXml(text: string): string {
  return xmlEntities(text.replace(UNWRITABLE, unicodeEscape));
}

/** Reverses what a parser leaves of `escapeXml`. */
export function unescapeXml(text: string): string {
  return text.replace(/\\u([\da-f]{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Whether the text can stand in `content` as it is: well-balanced, with its prefixes declared, and none of ours. */
export function isFragment(text: string): boolean {
  // The end of a torn file is found by our closing tags, so not even a comment may hold one.
  if (text.includes('</xlog:') || text.replaceAll('\\', '').search(UNWRITABLE) >= 0) return false;
  const parser = new (loadSaxes().SaxesParser)({ xmlns: true });
  let depth = 0;
  parser.on('opentag', ({ uri }) => {
    if (++depth > MAX_XML_DEPTH || uri === XLOG_NAMESPACE) parser.fail('not for content');
  });
  parser.on('closetag', () => depth--);
  try {
    parser.write(`<content>${text}</content>`).close();
    return true;
  } catch {
    return false;
  }
}
