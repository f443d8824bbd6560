import type { SaxesParser, SaxesTagNS } from 'saxes';
import { loadSaxes } from '../../formats/saxes.cjs';
import { MAX_XML_DEPTH, unescapeXml, XLOG_NAMESPACE, xmlEntities } from '../../formats/xml.ts';
import type { Entry } from '../../log/entry.ts';
import type { Levels } from '../../log/levels.ts';
import { complain, excerpt } from '../parts/complaints.ts';
import { newEntry, readLevel } from '../parts/entry-parts.ts';

/** The depths of our elements. */
const [LOGS, REPORT, ENTRY, FIELD] = [1, 2, 3, 4];

function attributeText(name: string, value: string): string {
  return ` ${name}="${xmlEntities(value)}"`;
}

/** Builds entries from the events of an XML parser, which knows no entities but XML's own five. */
export class XlogEntries {
  readonly parser: SaxesParser<{ xmlns: true }>;
  /** The opening tags of the root and of the last report, with which a new parser can take over. */
  readonly openings: string[] = [];
  /** Counts the closing tags named `entry`, in any namespace. */
  entryEnds = 0;
  /** They wait here, since the parser closes an element before it checks that the closing tag was the right one. */
  readonly finished: Entry[] = [];
  readonly #levels: Levels;
  readonly #open: SaxesTagNS[] = [];
  #fields = new Map<string, string>();
  #text = '';
  /** The current field as XML, once it has turned out to hold an element. */
  #markup: string | undefined;
  #isXml = false;

  constructor(levels: Levels) {
    this.#levels = levels;
    this.parser = new (loadSaxes().SaxesParser)({ xmlns: true });
    this.parser.on('opentag', (tag) => this.#enter(tag));
    this.parser.on('closetag', (tag) => this.#leave(tag));
    this.parser.on('text', (text) => this.#addText(text));
    this.parser.on('cdata', (text) => this.#addText(text));
    this.parser.on('error', ({ message }) => complain(`the XML is broken: ${message.replace(/^\d+:\d+: |\.$/g, '')}`));
  }

  #enter(tag: SaxesTagNS): void {
    const depth = this.#open.push(tag);
    if (depth > FIELD + MAX_XML_DEPTH) complain(`the XML nests deeper than ${MAX_XML_DEPTH} levels`);
    const expected = ['logs', 'report', 'entry'][depth - 1];
    const ours = tag.uri === XLOG_NAMESPACE;
    if (expected === undefined ? ours && tag.local === 'entry' : !ours || tag.local !== expected) {
      complain(expected ? `found <${tag.name}> in place of xlog's <${expected}>` : 'an entry is cut short');
    }
    if (depth === LOGS || depth === REPORT) {
      this.openings[depth - 1] = this.#openingTag(tag);
    } else if (depth === ENTRY) {
      this.#fields = new Map();
      this.#isXml = false;
    } else if (depth === FIELD) {
      this.#text = '';
      this.#markup = undefined;
    } else {
      this.#markup = (this.#markup ?? xmlEntities(this.#text)) + this.#openingTag(tag);
    }
  }

  #openingTag(tag: SaxesTagNS): string {
    const attributes = Object.values(tag.attributes);
    let text = attributes.map(({ name, value }) => attributeText(name, value)).join('');
    // A fragment has to stand alone, so it gets the declarations that it took from the document around it.
    const inner = this.#open.slice(FIELD);
    for (const [prefix, uri] of new Map([tag, ...attributes].map((node) => [node.prefix, node.uri]))) {
      if (inner.length === 0 || /^(?:|xml|xmlns)$/.test(prefix) || inner.some(({ ns }) => prefix in ns)) continue;
      text += attributeText(`xmlns:${prefix}`, uri);
      tag.ns[prefix] = uri;
    }
    return `<${tag.name}${text}${tag.isSelfClosing && inner.length > 0 ? '/' : ''}>`;
  }

  #addText(text: string): void {
    if (this.#open.length < FIELD) return;
    if (this.#markup === undefined) this.#text += text;
    else this.#markup += text.replace(/[&<>\r]/g, xmlEntities);
  }

  #leave(tag: SaxesTagNS): void {
    const depth = this.#open.length;
    if (tag.local === 'entry') this.entryEnds++;
    if (depth > FIELD && !tag.isSelfClosing) {
      this.#markup += `</${tag.name}>`;
    } else if (depth === FIELD && tag.uri === XLOG_NAMESPACE) {
      this.#fields.set(tag.local, this.#markup ?? unescapeXml(this.#text));
      if (tag.local === 'content') this.#isXml = this.#markup !== undefined;
    } else if (depth === ENTRY) {
      this.#finish(tag);
    }
    this.#open.pop();
  }

  #finish({ attributes }: SaxesTagNS): void {
    const stamp = (attributes.stamp ?? this.#open[REPORT - 1]?.attributes.stamp)?.value ?? '';
    if (!/^\s*-?\d{1,11}(?:\.\d+)?\s*$/.test(stamp)) complain(`cannot read the stamp ${excerpt(stamp)}`);
    const level = readLevel(attributes.category?.value ?? 'info', this.#levels);
    const message = this.#fields.get('content') ?? complain('an entry has no content');
    const entry = newEntry(Math.round(Number(stamp) * 1e6) / 1000, level, message);
    if (this.#isXml) entry.attributes.xlogContent = 'xml';
    const caller = this.#fields.get('caller') ?? '';
    const line = Math.max(0, Number.parseInt(this.#fields.get('line') ?? '', 10) || 0);
    if (caller !== '' || line > 0) entry.location = { function: caller, file: '', line, column: 0 };
    this.finished.push(entry);
  }
}
