import type { Runtime } from 'node:inspector';
import type { Profile } from '@splitwatch/formatters';
import { type CpuProfile, PSEUDO_FRAMES, type SampledTime, UNKNOWN_START } from '@splitwatch/formatters/internal';
import { plainPath } from '@splitwatch/runtime';
import { readSamples, type Sample } from './cpu/samples.ts';
import { newScript, type Script } from './cpu/scripts.ts';
import { Ledger } from './ledger/ledger.ts';
import { addSampled } from './ledger/summary.ts';
import { CUT, NOT_SAMPLED, StackFrame } from './stack-frame.ts';

type Kind = keyof SampledTime;

/** The leaves that `CpuProfileFormatter` writes for time in which the scope's code did not run. */
const KINDS = new Map(Object.entries(PSEUDO_FRAMES).map(([kind, name]) => [name as string, kind as Kind]));

/**
 * The profile of a `.cpuprofile` file. As in DevTools, each sample lasts until the next. The time before the first is
 * that of starting V8's profiler.
 */
export function fromCpuProfile(cpu: CpuProfile, name: string): Profile {
  const samples = readSamples({ ...cpu, startTime: 0 }, 0, scriptFinder());
  const duration = Math.max((cpu.endTime - cpu.startTime) / 1000, samples.at(-1)?.time ?? 0);
  const start = { time: 0, idle: 0, slept: 0, overhead: 0, sampledOverhead: 0, unwatched: 0 };
  const ledger = new Ledger(undefined, start, usualGap(samples));
  const read = stackReader();
  ledger.addSaved('overhead', [], samples[0]?.time ?? duration);
  let previous: readonly StackFrame[] = [];
  for (const [index, { time, stack }] of samples.entries()) {
    const { kind, path } = read(stack);
    // V8 gives no stack for a garbage collection.
    if (stack.kind !== 'gc') previous = path;
    const length = (samples[index + 1]?.time ?? duration) - time;
    if (length > 0) ledger.addSaved(kind, previous, length);
  }
  const profile: Profile = {
    version: 1,
    id: `cpuprofile-${cpu.startTime}`,
    name,
    startedAt: UNKNOWN_START,
    duration,
    attributes: {},
    messages: [],
    timers: [],
    spans: [],
    findings: [],
    problems: [],
    dropped: { spans: 0, messages: 0 },
  };
  addSampled(profile, ledger, duration);
  if (profile.sampled) profile.sampled.imported = true;
  return profile;
}

/** The file does not say which interval was asked for, so the median stands for it. */
function usualGap(samples: Sample[]): number {
  const gaps = Float64Array.from(samples.slice(1), ({ time }, index) => time - (samples[index] as Sample).time).sort();
  return Math.round((gaps[gaps.length >> 1] ?? 0) * 1000) / 1000 || 1;
}

/**
 * No source map is applied, since the code on disk may have changed since the file was saved. No frame is hidden, since
 * splitwatch did not record it.
 */
function scriptFinder(): (callFrame: Runtime.CallFrame) => Script {
  const scripts = new Map<string, Script>();
  return ({ url }) => {
    let script = scripts.get(url);
    if (script === undefined) {
      // A page's address may hold a password or a token, and a script's query differs from one build to the next.
      const file = plainPath(url).replace(/^(https?:\/\/)(?:[^/?#]*@)?([^?#]*).*/is, '$1$2');
      script = newScript(file, undefined, (frame) => ({
        function: frame.functionName,
        file,
        line: frame.lineNumber + 1,
      }));
      scripts.set(url, script);
    }
    return script;
  };
}

/** Gives a function that says which kind of time a stack stands for, and under which frames. */
function stackReader(): (stack: Sample['stack']) => { kind: Kind; path: readonly StackFrame[] } {
  const awaits = new Map<StackFrame, StackFrame>();
  const asAwait = (frame: StackFrame): StackFrame => {
    const match = /^await(?: in (.*))?$/s.exec(frame.source.function);
    if (match === null) return frame;
    const line =
      awaits.get(frame) ??
      new StackFrame(() => ({ ...frame.source, function: match[1] ?? '', kind: 'await' }), 'await');
    awaits.set(frame, line);
    return line;
  };
  return (stack) => {
    if (stack.kind !== 'running') return { kind: stack.kind === 'idle' ? 'waiting' : stack.kind, path: [] };
    // A stack that `CpuProfileFormatter` wrote may have its mark already.
    const path =
      stack.path[0] === CUT && stack.path[1]?.source.function === CUT.source.function
        ? stack.path.toSpliced(1, 1)
        : stack.path;
    const leaf = path.at(-1)?.source;
    const name = leaf?.file === '' ? leaf.function : '';
    if (name === NOT_SAMPLED.source.function) return { kind: 'running', path: [NOT_SAMPLED] };
    const kind = KINDS.get(name);
    if (kind === undefined) return { kind: 'running', path };
    return { kind, path: kind === 'gc' ? path.slice(0, -1) : path.slice(0, -1).map(asAwait) };
  };
}
