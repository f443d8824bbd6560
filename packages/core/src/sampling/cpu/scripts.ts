import type { Runtime } from 'node:inspector';
import type { CodePlace } from '@splitwatch/formatters/internal';
import { mapProfilerFrame, packageOf } from '@splitwatch/runtime';
import { isOwnFile } from '../own-code.ts';
import { StackFrame } from '../stack-frame.ts';

/** What a file's name says of its frames. A profile has thousands of frames in a few files, so each is judged once. */
export interface Script {
  /** Set if reports leave its frames out: they are splitwatch's, or belong to Node's async hooks. */
  readonly hidden: 'ours' | 'hooks' | undefined;
  /** Native code and WebAssembly have no file, so they count for the package that called them. */
  readonly hasFile: boolean;
  readonly package: string | undefined;
  /** It is the part of Node that calls callbacks. */
  readonly dispatches: boolean;
  /** Says where one of its functions is in the source. */
  readonly locate: (callFrame: Runtime.CallFrame) => CodePlace;
  readonly frames: Map<string, StackFrame>;
}

const MAX_KNOWN = 50_000;
/** Node's frames that are on a stack only because we are there. */
const HOOK_FILES = /^node:(async_hooks|internal\/(async_hooks|promise_hooks|async_local_storage|async_context_frame))/;
const DISPATCH_FILES = /^node:internal\/(process\/task_queues|timers)$/;

const byId = new Map<string, Script>();
const byUrl = new Map<string, Script>();
let known = 0;

export function scriptOf({ scriptId, url }: Runtime.CallFrame): Script {
  // V8 gives the id 0 to whatever it has no script for.
  let script = scriptId === '0' ? byUrl.get(url) : byId.get(scriptId);
  if (script !== undefined) return script;
  count();
  script =
    byUrl.get(url) ??
    newScript(url, isOwnFile(url) ? 'ours' : HOOK_FILES.test(url) ? 'hooks' : undefined, mapProfilerFrame);
  byId.set(scriptId, script);
  byUrl.set(url, script);
  return script;
}

export function newScript(url: string, hidden: Script['hidden'], locate: Script['locate']): Script {
  return {
    hidden,
    hasFile: url !== '' && !url.startsWith('wasm:'),
    package: packageOf(url),
    dispatches: DISPATCH_FILES.test(url),
    locate,
    frames: new Map(),
  };
}

export function frameOf(script: Script, callFrame: Runtime.CallFrame, owner: string | undefined): StackFrame {
  const key = `${callFrame.lineNumber}:${callFrame.columnNumber}:${callFrame.functionName}:${script.hasFile ? '' : owner}`;
  let frame = script.frames.get(key);
  if (frame === undefined) {
    count();
    frame = new StackFrame(() => {
      const { function: name, file, line, package: mapped = owner } = script.locate(callFrame);
      return { function: name, file, line: Math.max(0, line), ...(mapped !== undefined && { package: mapped }) };
    });
    script.frames.set(key, frame);
  }
  return frame;
}

/** In the app's own file, only a source map can tell that a bundler has put a function of ours there. */
export function isBundledOwnCode(script: Script, callFrame: Runtime.CallFrame): boolean {
  if (!script.hasFile || script.package !== undefined) return false;
  return frameOf(script, callFrame, undefined).source.package === 'splitwatch';
}

function count(): void {
  if (++known < MAX_KNOWN) return;
  known = 0;
  byId.clear();
  byUrl.clear();
}
