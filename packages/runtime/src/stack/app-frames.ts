import { packageOf } from '../source-maps/package-of.ts';
import { isAppFile } from './app-code.ts';
import { isCommonLibrary } from './common-libraries.ts';
import type { Frame } from './frame.ts';
import { HANDOVER_FRAME_NAME, isOwnFrame } from './own-frames.ts';
import { fileOf, readSite, type Site } from './site.ts';
import { isAppSite } from './source-frames.ts';

/**
 * Up to `count` frames of the app's, innermost first. If there are none, those of packages that are no common library.
 * It stops at a handover, and tells how many frames it has `searched`.
 */
export function findAppFrames(frames: NodeJS.CallSite[], count: number): { sites: Site[]; searched: number } {
  const mayBeShown = (index: number): boolean => {
    const [frame, callee] = [frames[index] as NodeJS.CallSite, frames[index - 1]];
    return !isOwnFrame(frame, callee) && !overridesLibraryMethod(frame, callee);
  };
  const sites: Site[] = [];
  const inOtherPackages: number[] = [];
  let searched = 0;
  for (; searched < frames.length && sites.length < count; searched++) {
    const frame = frames[searched] as NodeJS.CallSite;
    if (frame.getFunctionName() === HANDOVER_FRAME_NAME) break;
    const file = fileOf(frame);
    const site = isAppFile(file) && mayBeShown(searched) ? readSite(frame) : undefined;
    if (site !== undefined && isAppSite(site)) sites.push(site);
    else if (isUncommonPackage(file)) inOtherPackages.push(searched);
  }
  if (sites.length > 0) return { sites, searched };
  const others = inOtherPackages.filter(mayBeShown).slice(0, count);
  return { sites: others.map((index) => readSite(frames[index] as NodeJS.CallSite)), searched };
}

function isUncommonPackage(file: string): boolean {
  const name = packageOf(file);
  return name !== undefined && !isCommonLibrary(name, file);
}

/** Whether a frame is a patch or an override of the library's method that it calls. Every call would have it as its site. */
export function overridesLibraryMethod(site: NodeJS.CallSite, callee: NodeJS.CallSite | undefined): boolean {
  const calleeFile = callee === undefined ? '' : fileOf(callee);
  if (callee === undefined || packageOf(calleeFile) === undefined || isAppFile(calleeFile)) return false;
  if (!isSameMethodName(site.getFunctionName() ?? '', callee.getFunctionName() ?? '')) return false;
  const type = site.getTypeName() ?? 'Object';
  return type === callee.getTypeName() && !/^(Object|Function|Module)$/.test(type);
}

/** V8 names a function after the property that it was assigned to, as in `proto.execute`. */
export function isSameMethodName(a: string, b: string): boolean {
  return a !== '' && a.slice(a.lastIndexOf('.') + 1) === b.slice(b.lastIndexOf('.') + 1);
}

type Named = Pick<Frame, 'file' | 'function'>;

/** Whether a stack's frame is in a sampled function. The two may name a method with and without its class. */
export function isInFunction(frame: Named | undefined, sampled: Named | undefined): boolean {
  if (frame === undefined || frame.file !== sampled?.file) return false;
  return frame.function === sampled.function || isSameMethodName(frame.function, sampled.function);
}
