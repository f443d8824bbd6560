import type { Debugger } from 'node:inspector';
import { keepMap } from './linked-map.ts';
import { packageOf } from './package-of.ts';
import type { SourceMap } from './source-map.ts';
import { toPath } from './source-path.ts';

/** A script, by what a stack knows of it (`hash`), or a profile (`scriptId`), or by its name alone. */
export interface ScriptRef {
  file: string;
  hash?: string | undefined;
  scriptId?: string | undefined;
}

type Listed = { hash: string; scriptId: string; link: string };

const MAX_LINK_BYTES = 64 * 1024 * 1024;
/** A listing stops the program for a moment, so an app in which listings find nothing gets a few, and then one a minute. */
const MAX_FRUITLESS_LISTINGS = 5;
const REST_MS = 60_000;
const FRESH_MS = 1000;

/** The versions of each script that has a map, oldest first. */
let listed = new Map<string, Listed[]>();
let newestId = 0;
let fruitless = 0;
let listedAt = 0;

/**
 * The map of a module that a development server compiled in memory, as webpack, Turbopack and Vite do. Only V8's
 * debugger knows the link in such a script.
 */
export function mapOfEvaluated({ file, hash, scriptId }: ScriptRef): SourceMap | undefined {
  const name = nameOf(file);
  const find = (): Listed | undefined =>
    listed
      .get(name)
      ?.findLast(
        (script) => (hash ?? script.hash) === script.hash && (scriptId ?? script.scriptId) === script.scriptId,
      );
  const seenBefore = scriptId !== undefined && Number(scriptId) <= newestId;
  const resting = fruitless >= MAX_FRUITLESS_LISTINGS && Date.now() - listedAt < REST_MS;
  // A name alone may stand for a version that is newer than the list.
  const stale = (hash ?? scriptId) === undefined && Date.now() - listedAt > FRESH_MS;
  if ((find() === undefined || stale) && !seenBefore && !resting) {
    listScripts();
    listedAt = Date.now();
    fruitless = find() === undefined ? fruitless + 1 : 0;
  }
  const script = find();
  return script && keepMap(`evaluated ${name}`, toPath(file), script.hash, () => script.link);
}

/** Turbopack names an edited module after its chunk, whose map on disk is not the module's. */
export function isHotUpdate(file: string): boolean {
  return file.includes('.js?id=');
}

/** A stack and the debugger may write one name as a path and as a URL. */
function nameOf(file: string): string {
  return toPath(file) + (/^file:[^?]*(\?.*)/.exec(file)?.[1] ?? '');
}

function listScripts(): void {
  // V8 drops the counts of a coverage run when its debugger stops. Vitest's maps come through its hook.
  if (!process.features.inspector || process.env.NODE_V8_COVERAGE || '__vitest_worker__' in globalThis) return;
  const found = new Map<string, Listed[]>();
  let bytes = 0;
  const note = ({ params }: { params: Debugger.ScriptParsedEventDataType }): void => {
    const { url, hash, scriptId, sourceMapURL: link } = params;
    newestId = Math.max(newestId, Number(scriptId));
    if (!link || !params.hasSourceURL || packageOf(url) !== undefined || bytes + link.length > MAX_LINK_BYTES) return;
    bytes += link.length;
    const name = nameOf(url);
    found.set(name, [...(found.get(name) ?? []), { hash, scriptId, link }]);
  };
  try {
    const session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    try {
      session.on('Debugger.scriptParsed', note);
      // It reports every script before it returns.
      session.post('Debugger.enable');
    } finally {
      session.disconnect();
    }
  } catch {
    // Node's permission model forbids the inspector.
  }
  listed = found;
}
