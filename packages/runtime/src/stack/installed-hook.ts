import type { SourcePosition } from '../source-maps/source-map.ts';
import type { Site } from './site.ts';

/** Vitest, Jest and ts-node keep their maps to themselves, and show them only through the hook that they install. */
export function askInstalledHook(site: Site, file: string): SourcePosition | undefined {
  const hook = Error.prepareStackTrace ?? mainError().prepareStackTrace;
  if (typeof hook !== 'function' || hook.name === 'ErrorPrepareStackTrace') return undefined;
  let text: unknown;
  try {
    text = hook({ name: 'Error', message: '' }, [asCallSite(site, file)]);
  } catch {
    return undefined;
  }
  if (typeof text !== 'string') return undefined;
  const found = /\n\s*at (?:async )?(?:.*? \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))\s*$/.exec(text);
  if (found === null) return undefined;
  const [source, line, column] = found.slice(found[1] === undefined ? 4 : 1) as [string, string, string];
  const position = { file: source, line: Number(line), column: Number(column) };
  return position.line < 1 || (position.line === site.line && position.column === site.column) ? undefined : position;
}

let outerError: ErrorConstructor | undefined;

/** In a sandbox such as Jest's, Node falls back on the hook of the main realm. */
function mainError(): ErrorConstructor {
  outerError ??= process.getBuiltinModule('node:vm').runInThisContext('Error') as ErrorConstructor;
  return outerError;
}

/** The methods are on the prototype, from where source-map-support copies them. */
function asCallSite({ line, column }: Site, file: string): NodeJS.CallSite {
  const answers = {
    getFileName: file,
    getScriptNameOrSourceURL: file,
    getLineNumber: line,
    getColumnNumber: column,
    getEnclosingLineNumber: line,
    getEnclosingColumnNumber: column,
    getFunctionName: null,
    getMethodName: null,
    getTypeName: null,
    getPromiseIndex: null,
    getEvalOrigin: undefined,
    getFunction: undefined,
    getThis: undefined,
    isToplevel: true,
    isAsync: false,
    isConstructor: false,
    isEval: false,
    isNative: false,
    isPromiseAll: false,
    toString: `${file}:${line}:${column}`,
  };
  return Object.create(Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => answer])));
}
