// All that differs by operating system. Other files ask for one of these facts, and never for the system's name.
const isWindows = process.platform === 'win32';

export const platform = {
  /**
   * Whether one process can send another a signal. On Windows `kill` ends its target at once, with exit code 1, and
   * Ctrl-C is an event that the console gives to each of its processes.
   */
  hasSignals: !isWindows,
  /**
   * The exit code of a process that its console ends, where there are no signals to die of. Node calls those events
   * SIGINT (Ctrl-C), SIGBREAK (Ctrl-Break) and SIGHUP (the window is closed).
   */
  consoleExitCode: isWindows ? 0xc000013a : undefined,
  /** Whether a process's end also ends its children. On Windows libuv sees to that, unless a child is `detached`. */
  endsChildren: isWindows,
  /** Whether a killed process answers `kill(pid, 0)` until its parent collects it, and `/proc` can tell. */
  listsZombies: process.platform === 'linux',
  /** The file that starts with the nanoseconds for which the reading thread has had a processor, and waited for one. */
  schedulerFigures: process.platform === 'linux' ? '/proc/thread-self/schedstat' : undefined,
  /** Whether a path can start with a drive, as `C:\logs` does, or with a server, as `\\host\share` does. */
  hasDrives: isWindows,
  /** Whether `#!` starts a script's interpreter. Windows goes by the extension, and opens a `.ps1` file in an editor. */
  readsShebangs: !isWindows,
  /** Where a program keeps a user's settings. It throws for a user who has no home folder. */
  settingsFolder(program: string): string {
    const home = process.getBuiltinModule('node:os').homedir();
    return isWindows ? `${process.env.APPDATA || `${home}\\AppData\\Roaming`}\\${program}` : `${home}/.${program}`;
  },
  /** Whether the shell of npm scripts and of `exec` is cmd.exe, rather than sh. */
  usesCmd: isWindows,
  /** The key of a variable in a copy of the environment. Windows ignores letter case, and spells PATH as `Path`. */
  variableKey: (env: NodeJS.ProcessEnv, name: string): string =>
    (isWindows && !(name in env) && Object.keys(env).find((key) => key.toUpperCase() === name)) || name,
  /** What a shell adds to a command's name to find its file. */
  programExtensions: (): string[] =>
    isWindows ? (process.env.PATHEXT || '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';').filter(Boolean) : [],
  /**
   * Whether V8's profiler keeps a core busy for as long as it is on. Windows' plain sleep is too coarse for it, so it
   * waits for the next sample in a loop. From Node 21 on, it has a precise timer there.
   */
  profilerSpins: (): boolean => isWindows && process.versions.node.startsWith('20.'),
};
