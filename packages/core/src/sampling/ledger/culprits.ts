import { isSameMethodName } from '@splitwatch/runtime';
import { BLOCKING_MS, type LongBlock } from '../../findings/event-loop.ts';
import type { StackFrame } from '../stack-frame.ts';

type Path = readonly StackFrame[];
/** The sampled time of a block, by stack. */
export type StackTimes = Map<Path, number>;
type Entries = [Path, number][];

interface Culprit extends Pick<LongBlock, 'isApp' | 'isSpread' | 'inner' | 'loadsModules'> {
  /** Undefined if no function has enough of the time. */
  frame: StackFrame | undefined;
  /** Its part of the block, from 0 to 1. */
  share: number;
}

/** A function with less of a block is not named: making it quicker would change little. */
const LEAST_SHARE = 1 / 8;

/**
 * The functions to blame for a block. A sample counts for the innermost function of the app's on its stack. If none has
 * enough of the time, the blame goes to the innermost one that called most of it, or else to no function.
 */
export function culpritsOf(stacks: StackTimes, duration: number): Culprit[] {
  const all = [...stacks];
  const whole = timeOf(all);
  const culprits: Culprit[] = [];
  for (const [frame, own] of underEachKey(all, (path) => [appFramesOf(path).at(-1) ?? (path.at(-1) as StackFrame)])) {
    const share = timeOf(own) / whole;
    if (share <= 0.5 && (share < LEAST_SHARE || share * duration <= BLOCKING_MS)) continue;
    // The function that the app called says more than the depths of a library.
    const [inner] = majorities(own, (path) => [path[path.lastIndexOf(frame) + 1] ?? frame]);
    const called = inner?.[0] === frame ? undefined : inner?.[0].source;
    culprits.push({
      frame,
      share,
      isApp: isApp(frame),
      isSpread: false,
      inner: called,
      loadsModules: mostlyLoads(own),
    });
  }
  if (culprits.length > 0) return culprits;

  // A stack lists callers first, so the last is the innermost.
  const [frame, own = all] = majorities(all, (path) => [...new Set(appFramesOf(path))]).at(-1) ?? [];
  const [name] = majorities(own, (path) => [path.at(-1)?.source.package])[0] ?? [];
  const inner = name === undefined ? undefined : { function: '', file: '', line: 0, package: name };
  const share = timeOf(own) / whole;
  return [{ frame, share, isApp: frame !== undefined, isSpread: true, inner, loadsModules: mostlyLoads(own) }];
}

function timeOf(entries: Entries): number {
  return entries.reduce((sum, [, time]) => sum + time, 0);
}

/** An entry may have several keys, or none. */
function underEachKey<Key>(entries: Entries, keysOf: (path: Path) => Key[]): Map<Key, Entries> {
  const groups = new Map<Key, Entries>();
  for (const entry of entries) {
    for (const key of keysOf(entry[0])) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(entry);
    }
  }
  return groups;
}

/** The groups that have over half of the time, the largest first. */
function majorities<Key>(entries: Entries, keysOf: (path: Path) => Key[]): [Key, Entries][] {
  const half = timeOf(entries) / 2;
  const groups = [...underEachKey(entries, keysOf)].filter(([, group]) => timeOf(group) > half);
  return groups.sort(([, a], [, b]) => timeOf(b) - timeOf(a));
}

function isApp({ source }: StackFrame): boolean {
  return source.package === undefined && source.file !== '';
}

function appFramesOf(path: Path): StackFrame[] {
  return path.filter((frame, index) => isApp(frame) && !isPatch(frame, path[index - 1], path[index + 1]));
}

/** The app may patch a library's method. The library then calls the patch, which calls the method of the same name. */
function isPatch(frame: StackFrame, caller: StackFrame | undefined, callee: StackFrame | undefined): boolean {
  const library = callee?.source.package;
  if (callee === undefined || library === undefined || library !== caller?.source.package) return false;
  return frame.source.function.includes('.') && isSameMethodName(frame.source.function, callee.source.function);
}

/** Only what the app's innermost function called counts, since the loader also runs the app's own top-level code. */
function mostlyLoads(entries: Entries): boolean {
  const loading = entries.filter(([path]) => {
    const caller = path.findLastIndex(isApp);
    return caller >= 0 && path.slice(caller).some(({ source }) => source.file.startsWith('node:internal/modules/'));
  });
  return timeOf(loading) > timeOf(entries) / 2;
}
