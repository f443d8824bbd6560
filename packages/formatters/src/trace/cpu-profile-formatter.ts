import { pathToFileURL } from 'node:url';
import { type CallNode, type Calls, readCalls } from '../call-tree/call-tree.ts';
import { ANONYMOUS, type Code, pseudoCode } from '../call-tree/code.ts';
import { type Step, stepsOf } from '../call-tree/steps.ts';
import { toJson } from '../json/json-formatter.ts';
import { requireProfile } from '../options.ts';
import type { OutputFormatter, Profile } from '../profile.ts';
import type { Sampled } from '../sampled.ts';

/** DevTools takes a time of 0 for none, so the profile starts a second later. In microseconds. */
const START = 1_000_000;
/** A long step is written as a sample for each interval, for viewers that count them, up to about this many. */
const MAX_REPEATS = 200_000;
/** Characters of all nodes. Even with every one of them escaped, the file fits in a string. */
const MAX_SIZE = 80_000_000;
/** Steps are rounded to this many milliseconds. */
const ROUNDING = 0.001;

/** `Profiler.ProfileNode` of the DevTools protocol. */
interface ProfileNode {
  id: number;
  callFrame: { functionName: string; scriptId: string; url: string; lineNumber: number; columnNumber: number };
  hitCount: number;
  children: number[];
}

class NodeList {
  readonly nodes: ProfileNode[] = [];
  #size = 0;
  readonly #scripts = new Map<string, { scriptId: string; url: string }>([['', { scriptId: '0', url: '' }]]);

  add({ name, location }: Code, parent?: ProfileNode): ProfileNode {
    const file = location?.file ?? '';
    const script = this.#scripts.get(file) ?? { scriptId: String(this.#scripts.size), url: urlOf(file) };
    this.#scripts.set(file, script);
    this.#size += 150 + name.length + script.url.length;
    if (this.#size > MAX_SIZE) throw new RangeError('The call tree is too large for a .cpuprofile: it passes 80 MB.');
    const lineNumber = location && location.line >= 1 ? Math.floor(location.line) - 1 : -1;
    // Viewers have their own name for an anonymous function.
    const functionName = name === ANONYMOUS ? '' : name;
    const callFrame = { functionName, ...script, lineNumber, columnNumber: Math.min(lineNumber, 0) };
    const node = { id: this.nodes.length + 1, callFrame, hitCount: 0, children: [] };
    parent?.children.push(node.id);
    this.nodes.push(node);
    return node;
  }

  /** Gives the function that finds a call's node under `top`, making it and its callers if need be. */
  treeUnder(top: () => ProfileNode): (call: CallNode) => ProfileNode {
    const made = new Map<CallNode, ProfileNode>();
    return (call) => {
      const missing: CallNode[] = [];
      let known = call;
      for (; known.parent && !made.has(known); known = known.parent) missing.push(known);
      let node = made.get(known) ?? top();
      made.set(known, node);
      for (const next of missing.reverse()) {
        node = this.add(next.code, node);
        made.set(next, node);
      }
      return node;
    };
  }
}

function urlOf(file: string): string {
  if (/^[a-z]:[\\/]/i.test(file)) return new URL(`file:///${file.replace(/[%?#]/g, encodeURIComponent)}`).href;
  return /^\/[^/\\]/.test(file) ? pathToFileURL(file, { windows: false }).href : file;
}

/** The time of each node that the timeline does not account for, laid end to end after it. */
function unorderedSteps({ nodes }: Calls, steps: Step[]): Step[] {
  const left = new Map(nodes.map((node) => [node, node.self]));
  for (const { node, start, end } of steps) left.set(node, (left.get(node) ?? 0) - (end - start) - ROUNDING);
  let time = steps.at(-1)?.end ?? 0;
  return [...left]
    .filter(([, self]) => self >= ROUNDING)
    .map(([node, self]) => {
      time += self;
      return { node, start: time - self, end: time };
    });
}

function cpuProfile(sampled: Sampled): object {
  const calls = readCalls(sampled.tree);
  const steps = stepsOf(sampled.timeline, calls);
  const rest = sampled.dropped.timeline || steps.length === 0 ? unorderedSteps(calls, steps) : [];
  const end = (rest.at(-1) ?? steps.at(-1))?.end ?? 0;
  const interval = Math.max(sampled.interval, end / MAX_REPEATS, ROUNDING);

  const list = new NodeList();
  const root = list.add(pseudoCode('overhead', '(root)'));
  const idle = list.add(pseudoCode('waiting', '(idle)'), root);
  const samples: number[] = [];
  const timeDeltas: number[] = [];
  let written = 0;
  const sample = (node: ProfileNode, time: number): void => {
    const microseconds = Math.max(written, Math.round(time * 1000));
    node.hitCount++;
    samples.push(node.id);
    timeDeltas.push(microseconds - written);
    written = microseconds;
  };
  let reached = 0;
  const write = (part: Step[], nodeOf: (call: CallNode) => ProfileNode): void => {
    for (const { node, start, end } of part) {
      if (start > reached + ROUNDING) sample(idle, reached);
      const count = Math.max(1, Math.round((end - start) / interval));
      for (let at = 0; at < count; at++) sample(nodeOf(node), start + ((end - start) * at) / count);
      reached = end;
    }
  };
  write(
    steps,
    list.treeUnder(() => root),
  );
  write(
    rest,
    list.treeUnder(() => list.add(pseudoCode('overhead', '(order not recorded)'), root)),
  );
  // A sample lasts until the next, so one more ends the last. DevTools needs two to work out an interval.
  do sample(idle, end);
  while (samples.length < 2);
  return { nodes: list.nodes, startTime: START, endTime: START + written, samples, timeDeltas };
}

/**
 * A sampled profile as a `.cpuprofile`, for Chrome DevTools, VS Code and speedscope. Unlike Node's own, it holds one
 * scope's work only, and shows awaits and blocked time as frames.
 */
export class CpuProfileFormatter implements OutputFormatter {
  generateOutput(profile: Profile): string {
    requireProfile('CpuProfileFormatter', profile);
    if (!profile.sampled) {
      throw new TypeError('A .cpuprofile needs samples, and this profile was recorded without sampling.');
    }
    return toJson(cpuProfile(profile.sampled), 0);
  }
}
