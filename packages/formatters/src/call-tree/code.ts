import { type Frame, pathFrom } from '@splitwatch/runtime';
import type { SampledFrame } from '../sampled.ts';
import { clip } from '../view/bounds.ts';

/** Whose code a frame is, or which kind of time it stands for. `node` covers native code too. */
export type CodeKind = 'app' | 'package' | 'node' | 'await' | 'waiting' | 'blocked' | 'gc' | 'overhead';

/** A sampled frame, ready to show. Its texts are bounded, and not escaped yet. */
export interface Code {
  kind: CodeKind;
  name: string;
  /** `src/cart.ts:43`, or `express/lib/router.js:12` in a package. Empty where there is no file. */
  place: string;
  /** The package, for code that is not the app's. */
  owner: string;
  /** Where an editor should open. */
  location?: Frame;
}

export const ANONYMOUS = '(anonymous)';
const MAX_NAME = 200;
export const PSEUDO_FRAMES = {
  waiting: '(waiting)',
  blocked: '(blocked by other work)',
  gc: '(garbage collection)',
  overhead: '(profiler overhead)',
} as const;

export function pseudoCode(kind: CodeKind, name: string): Code {
  return { kind, name, place: '', owner: '' };
}

/** Stands for a whole package, where its functions are not shown one by one. */
export function packageCode({ kind, owner }: Code): Code {
  return { kind, name: owner, place: '', owner };
}

export function isLibrary({ kind }: Code): boolean {
  return kind === 'package' || kind === 'node';
}

/** Whether the time in the frame itself is part of `running`. */
export function isRunning(code: Code): boolean {
  return code.kind === 'app' || isLibrary(code);
}

/** A package's file from the package's name on, which is the same wherever it is installed. */
export function pathInPackage(file: string): string | undefined {
  const at = Math.max(file.lastIndexOf('/node_modules/'), file.lastIndexOf('\\node_modules\\'));
  return at === -1 ? undefined : file.slice(at + '/node_modules/'.length).replaceAll('\\', '/');
}

function shortFile(file: string, folder: string | undefined): string {
  const path = pathInPackage(file) ?? pathFrom(folder, file);
  return /^([a-z]:)?[\\/]/i.test(path) ? path.split(/[\\/]/).slice(-2).join('/') : path;
}

/** A file under `folder` is named by its path from there. Any other absolute path is cut to its last two parts. */
export function codeOf(frame: SampledFrame & { text?: string }, folder?: string): Code {
  const { kind, line } = frame;
  const called = clip(frame.function, MAX_NAME);
  if (kind !== undefined && kind !== 'await') {
    const known = Object.hasOwn(PSEUDO_FRAMES, kind) ? (kind as keyof typeof PSEUDO_FRAMES) : undefined;
    return pseudoCode(known ?? 'overhead', known ? PSEUDO_FRAMES[known] : called || `(${clip(kind, MAX_NAME)})`);
  }
  // Running time in which no sample was taken cannot be charged to any function.
  if (called === '(not sampled)' && frame.file === '') return pseudoCode('overhead', called);
  const file = clip(frame.file, 1000);
  const place = file && shortFile(file, folder) + (line > 0 ? `:${line}` : '');
  const location = file
    ? { function: called, file, line, column: 0, ...(frame.text && { text: frame.text }) }
    : undefined;
  if (kind === 'await')
    return { kind: 'await', name: called ? `await in ${called}` : 'await', place, owner: '', location };
  const owner = clip(frame.package ?? '', MAX_NAME) || (file ? '' : 'native code');
  const whose = owner === '' ? 'app' : owner === 'node' || !frame.package ? 'node' : 'package';
  return { kind: whose, name: called || ANONYMOUS, place, owner, location };
}

/** `addItem (src/cart.ts:43)`. */
export function nameAndPlace({ name, place }: Code): string {
  return place ? `${name} (${place})` : name;
}
