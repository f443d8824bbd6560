import { builtInLevels, type Level, type Levels } from '../../log/levels.ts';

/** What other loggers call our levels. */
const USUAL_NAMES: Record<string, string> = {
  debug: 'dbg trace trc verbose vrb silly fine finer finest',
  info: 'inf information informational http log',
  warning: 'wrn',
  error: 'erro severe',
  critical: 'crit ftl panic',
  emergency: 'emerg',
};
/** pino's and bunyan's levels from 10 to 60, by tens. */
const NUMBERED = ['debug', 'debug', 'info', 'warning', 'error', 'critical'];

/** The level for a name of ours, of the user's own, or of another logger's. */
export function usualLevel(text: string, levels: Levels): Level | undefined {
  const name = text.trim().toLowerCase();
  if (!/^[a-z]\w*$/.test(name)) return undefined;
  const ours = Object.keys(USUAL_NAMES).find((key) => USUAL_NAMES[key]?.split(' ').includes(name));
  return levels.find(name) ?? builtInLevels.find(ours);
}

/** A level of the app's own, such as 35, counts as the one below it. */
export function numberedLevel(level: number): Level | undefined {
  return builtInLevels.find(NUMBERED[Math.min(Math.floor(level / 10), NUMBERED.length) - 1]);
}
