// Reads where the main thread is, from inside an interrupt or a hook.
import { isOwnFile } from '@splitwatch/core/internal';
import type { Stuck } from '@splitwatch/formatters/internal';
import {
  type Boundary,
  captureFrames,
  fileOf,
  isAppSite,
  readCallSites,
  readSite,
  sourceOf,
} from '@splitwatch/runtime';

const READ_FRAMES = 100;
const KEPT_FRAMES = 20;

/** A frame of the app or of a package, as opposed to one of Node or V8. */
function isProgram(site: NodeJS.CallSite): boolean {
  return fileOf(site) === '' ? site.isEval() : !fileOf(site).startsWith('node:');
}

const isOurs = (site: NodeJS.CallSite): boolean => isOwnFile(fileOf(site));

export function callSitesAbove(boundary: Boundary): NodeJS.CallSite[] {
  return readCallSites(captureFrames(boundary, READ_FRAMES));
}

/** Whether the program's code was running, or Node's on its behalf. In ours, the records may be half changed. */
export function isInProgram(sites: NodeJS.CallSite[]): boolean {
  const nearest = sites.find((site) => isProgram(site) && !site.isAsync());
  return nearest !== undefined && !isOurs(nearest);
}

/** The program's frames. Of Node's and V8's, only the function that the program called is kept. */
export function placeOf(sites: NodeJS.CallSite[]): Pick<Stuck, 'stack' | 'location'> {
  const first = sites.findIndex((site) => isProgram(site) && !isOurs(site));
  const called = sites[first - 1];
  const hasCalled = called !== undefined && !isProgram(called) && !/promise_hooks|async_hooks/.test(fileOf(called));
  const read = sites.filter((site) => isProgram(site) && !isOurs(site)).map(readSite);
  // Beyond the app's outermost frame there are only loaders and frameworks.
  const shown = read.slice(0, read.findLastIndex(isAppSite) + 1 || undefined);
  const stack = [...(hasCalled ? [readSite(called)] : []), ...shown].map((site) => ({ ...sourceOf(site).frame }));
  const nearest = read.find(isAppSite) ?? read[0];
  return { stack: stack.slice(0, KEPT_FRAMES), ...(nearest && { location: { ...sourceOf(nearest).frame } }) };
}
