// The one rule for which code is the app's: all outside node_modules, and the packages that are named or guessed.

import { manifestOf, packageOf } from '../source-maps/package-of.ts';
import { shared } from '../state/shared-state.ts';
import { isCommonLibrary, matchesName } from './common-libraries.ts';

/** The names of packages, of which each may end in `*`, or `'auto'` for a guess. */
export type AppPackages = readonly string[] | 'auto';

interface State {
  option: AppPackages;
  /** The makers of the packages that were guessed. */
  readonly makers: Set<string>;
  readonly answers: Map<string, boolean>;
}

let state: State | undefined;

function appState(): State {
  state ??= shared('app packages 1', () => ({ option: 'auto', makers: new Set(mainMakers()), answers: new Map() }));
  return state;
}

export function isPackagePattern(name: unknown): boolean {
  return typeof name === 'string' && /^(@[\w.~-]+\/)?([\w~-][\w.~-]*\*?|\*)$/.test(name);
}

/** It holds for the whole thread, since one stack may be read for several Debugs. */
export function setAppPackages(option: AppPackages): void {
  appState().option = option;
  appState().answers.clear();
}

/** Adds the package that holds `file` to the guess, with the others from its maker. */
export function guessAppPackage(file: string): void {
  for (const maker of makersOf(packageOf(file), file)) appState().makers.add(maker);
  appState().answers.clear();
}

/** Whether a file, given as a path or a URL, is the app's. Native code has no file, and is nobody's. */
export function isAppFile(file: string): boolean {
  const name = packageOf(file);
  return name === undefined ? file !== '' : isAppPackage(name, file);
}

/** `file` is one of the package's files, or empty if none is known. */
export function isAppPackage(name: string, file: string): boolean {
  if (name === 'node' || name === 'splitwatch') return false;
  const { option, makers, answers } = appState();
  let answer = answers.get(name);
  if (answer === undefined) {
    if (option !== 'auto') answer = matchesName(name, option);
    else answer = makers.size > 0 && makersOf(name, file).some((maker) => makers.has(maker));
    if (file !== '') answers.set(name, answer);
  }
  return answer;
}

/** A program in node_modules/.bin is a link into its package. */
function mainMakers(): string[] {
  try {
    const main = process.getBuiltinModule('node:fs').realpathSync(process.argv[1] ?? '');
    return makersOf(packageOf(main), main);
  } catch {
    return [];
  }
}

/** A large app is several packages, which share a scope, as `directus` and `@directus/api` do, or a repository's owner. */
function makersOf(name: string | undefined, file: string): string[] {
  if (name === undefined || isCommonLibrary(name, file)) return [];
  const scope = `scope ${name.replace(/^@|\/.*/g, '')}`;
  const { repository } = manifestOf(file);
  const url = String((repository as { url?: unknown } | null | undefined)?.url ?? repository);
  const owner = /([\w.-]+)\/[\w.-]+$/.exec(url.replace(/\/tree\/.*|#.*|\/$/, ''))?.[1];
  return owner === undefined ? [scope] : [scope, `owner ${owner.toLowerCase()}`];
}
