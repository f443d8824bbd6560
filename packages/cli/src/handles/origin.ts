import { isOwnFile } from '@splitwatch/core/internal';
import type { OpenHandle } from '@splitwatch/formatters/internal';
import {
  type Boundary,
  captureFrames,
  fileOf,
  isAppFile,
  isAppSite,
  isOwnFrame,
  packageOf,
  readCallSites,
  readSite,
  type Site,
  sourceOf,
} from '@splitwatch/runtime';

/** An ORM and a pool put many frames between the app and a socket. */
const FRAMES = 30;
/** A source map may say that the nearest of the app's frames came from a package. */
const APP_SITES = 3;

/** Who made a handle. It is read at once, since an unread stack would keep the app's objects alive. */
export interface Origin {
  sites: Site[];
  /** The package whose code made it. */
  package: string | undefined;
  isOwn: boolean;
}

export function readOrigin(boundary: Boundary): Origin {
  const origin: Origin = { sites: [], package: undefined, isOwn: false };
  let passedPatch = false;
  for (const callSite of readCallSites(captureFrames(boundary, FRAMES))) {
    const file = fileOf(callSite);
    if (file === '' || file.startsWith('node:')) continue;
    if (isOwnFile(file)) {
      // A patch of ours only passes the app's call on.
      passedPatch ||= isOwnFrame(callSite, undefined);
      if (origin.sites.length === 0) origin.isOwn = !passedPatch;
    } else if (isAppFile(file)) {
      if (origin.sites.push(readSite(callSite)) === APP_SITES) break;
    } else if (origin.sites.length === 0) {
      origin.package ??= packageOf(file);
    }
  }
  return origin;
}

export function describeOrigin(origin: Origin | undefined): Pick<OpenHandle, 'package' | 'location'> {
  const site = origin?.sites.find(isAppSite);
  return {
    ...(origin?.package && { package: origin.package }),
    ...(site && { location: { ...sourceOf(site).frame } }),
  };
}
