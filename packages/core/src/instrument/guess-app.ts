import {
  type Boundary,
  captureStack,
  guessAppPackage,
  isCommonLibrary,
  packageOf,
  type Replacement,
  undoAll,
  wrap,
} from '@splitwatch/runtime';

const FRAMES_TO_SEARCH = 40;

/** The file of the outermost package on a stack that the project's own code, or the module loader, called. */
function calledPackage(files: string[]): string | undefined {
  let found: string | undefined;
  for (const file of files) {
    const name = packageOf(file);
    if ((name === undefined && file !== '') || file.startsWith('node:internal/modules/')) break;
    if (name !== undefined && !isCommonLibrary(name, file)) found = file;
  }
  return found;
}

/** Takes the package that has called `boundary`, to set up a server or a queue's worker, for the app. */
export function guessAppFromCaller(boundary: Boundary): void {
  const sites = captureStack(boundary, 0, FRAMES_TO_SEARCH).positions();
  const file = calledPackage(sites.map((site) => site.file));
  if (file !== undefined) guessAppPackage(file);
}

const noteServer: Replacement = (original, server, args, boundary) => {
  if (args[0] === 'request') guessAppFromCaller(boundary);
  return original.apply(server, args);
};

/**
 * Takes a package that sets up an HTTP server for the app, unless it is a known framework. Every kind of server gets
 * its handler as a `request` listener. Returns a function that stops watching.
 */
export function guessAppFromServers(): () => void {
  const { prototype } = process.getBuiltinModule('node:net').Server;
  return undoAll(['on', 'addListener'].map((method) => wrap(prototype, method, noteServer)));
}
