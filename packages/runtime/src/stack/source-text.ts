// Reads the app's source files, to show a frame's line and to tell what encloses a call.
import { isAbsolute } from 'node:path';
import { redactCode } from '../values/redact-code.ts';
import { type RedactList, Redactor } from '../values/redaction.ts';

/** A frame may come from an error's text, which anyone may have written. So no other kind of file is ever read. */
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|coffee)$|[\\/][^\\/.]+$/;
const MAX_SOURCE_BYTES = 1024 * 1024;
/** A longer line is minified, and tells a reader nothing. */
export const MAX_SOURCE_LINE = 500;
const SHOWN_LENGTH = 120;
const MAX_CACHED_FILES = 1000;
const MAX_CACHED_LINES = 200;
const RECHECK_MS = 1000;

interface KnownFile {
  /** When it had last been changed, at our first look. It is Infinity once it has changed again. */
  modifiedAt: number;
  checkedAt: number;
  /** The lines that were asked for, redacted with `redact`. */
  lines: Map<number, string | undefined>;
  redact: RedactList;
  /** All its lines. A profile asks for many, and V8 keeps what a WeakRef holds until the running callback has ended. */
  whole?: WeakRef<string[]>;
}

const files = new Map<string, KnownFile>();

function statOf(file: string): { size: number; mtimeMs: number } | undefined {
  try {
    const stats = process.getBuiltinModule('node:fs').statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** Empty where the file cannot be read, or is too large. */
export function readSourceLines(file: string): string[] {
  if (!SOURCE_FILE.test(file) || (statOf(file)?.size ?? Infinity) > MAX_SOURCE_BYTES) return [];
  try {
    const text = process.getBuiltinModule('node:fs').readFileSync(file, 'utf8');
    // A script in a `bin` folder has no extension, and starts with `#!`.
    if (!/\.\w+$/.test(file) && !text.startsWith('#!')) return [];
    // V8 ends a line at each of these.
    return text.split(/\r\n|[\n\r\u2028\u2029]/);
  } catch {
    return [];
  }
}

function knownFile(file: string, redact: RedactList): KnownFile {
  const now = Date.now();
  let known = files.get(file);
  if (known === undefined) {
    known = { modifiedAt: statOf(file)?.mtimeMs ?? Infinity, checkedAt: now, lines: new Map(), redact };
    if (files.size >= MAX_CACHED_FILES) files.clear();
    files.set(file, known);
  } else if (Math.abs(now - known.checkedAt) > RECHECK_MS) {
    known.checkedAt = now;
    if (statOf(file)?.mtimeMs !== known.modifiedAt) known.modifiedAt = Infinity;
  }
  if (known.redact !== redact || known.lines.size >= MAX_CACHED_LINES)
    Object.assign(known, { redact, lines: new Map() });
  return known;
}

function shown(line: string | undefined, redact: RedactList): string | undefined {
  if (line === undefined || line.length > MAX_SOURCE_LINE || line.trim() === '') return undefined;
  const characters = [...redactCode(line.trim(), new Redactor(redact))];
  return characters.length > SHOWN_LENGTH ? `${characters.slice(0, SHOWN_LENGTH - 1).join('')}…` : characters.join('');
}

/**
 * A line of a file, redacted and cut. The running code may be older than the file, and a wrong line is worse than none.
 * So a file gives none if it changed after we first read it, or after `since`, in Unix milliseconds.
 */
export function sourceText(file: string, line: number, redact: RedactList, since: number): string | undefined {
  if (line < 1 || !isAbsolute(file)) return undefined;
  const known = knownFile(file, redact);
  if (Math.floor(known.modifiedAt) > since) return undefined;
  if (!known.lines.has(line)) {
    const whole = known.whole?.deref() ?? readSourceLines(file);
    known.whole = new WeakRef(whole);
    known.lines.set(line, shown(whole[line - 1], redact));
  }
  return known.lines.get(line);
}
