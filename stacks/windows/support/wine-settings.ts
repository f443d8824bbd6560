declare module 'vitest' {
  interface ProvidedContext {
    /** Wine's folder for this run. Undefined where Wine is missing. */
    prefix: string | undefined;
  }
}

/** Node 24 dies as it starts under Wine 8, where V8 cannot reserve its memory. */
export const NODES = [20, 22] as const;

/** Only what Wine needs, since it hands its whole environment to Windows. */
export function wineEnvironment(prefix: string): NodeJS.ProcessEnv {
  return {
    PATH: process.env.PATH,
    HOME: prefix,
    TMPDIR: prefix,
    LC_ALL: 'C.UTF-8',
    WINEPREFIX: prefix,
    WINEDEBUG: '-all',
    // No download of Mono or Gecko, no entries in the desktop's menu, and no debugger to wait on a crash.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe,winedbg.exe=',
  };
}
