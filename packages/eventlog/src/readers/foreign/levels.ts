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

/** The level for a name of ours, of the user's own, or of another logger's. */
export function usualLevel(text: string, levels: Levels): Level | undefined {
  const name = text.trim().toLowerCase();
  if (!/^[a-z]\w*$/.test(name)) return undefined;
  const isMeant = (ours: string): boolean | undefined => USUAL_NAMES[ours]?.split(' ').includes(name);
  return levels.find(name) ?? builtInLevels.find(Object.keys(USUAL_NAMES).find(isMeant));
}
