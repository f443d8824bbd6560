import { type Check, describeWrong } from '@splitwatch/runtime';

/** The built-in levels by rank. Lower is more severe. */
export const RANKS = {
  debug: 100,
  info: 75,
  success_audit: 70,
  failed_audit: 60,
  notice: 50,
  warning: 25,
  error: 10,
  critical: 5,
  alert: 3,
  emergency: 1,
} as const;

const ALIASES = { warn: 'warning', notify: 'warning', err: 'error', fatal: 'critical' } as const;

/** A level's name in any letter case, or its rank. */
export type LevelLike = keyof typeof RANKS | keyof typeof ALIASES | (string & {}) | number;

export interface Level {
  readonly name: string;
  readonly rank: number;
}

/** The built-in levels together with a log's own. */
export class Levels {
  readonly #known = new Map<unknown, Level>();

  constructor(own: Record<string, number> = {}) {
    for (const [name, rank] of Object.entries(RANKS)) this.#add(name, rank);
    for (const [alias, name] of Object.entries(ALIASES)) this.#known.set(alias, this.get(name));
    for (const [given, rank] of Object.entries(own)) {
      const name = given.toLowerCase();
      if (!/^[a-z][a-z\d_]{0,31}$/.test(name) || name === 'off' || this.#known.has(name)) {
        throw new TypeError(
          `Option "levels": ${describeWrong(given)} must be a new name of up to 32 letters, digits and underscores.`,
        );
      }
      if (!Number.isInteger(rank) || rank < 1 || rank > 32767 || this.#known.has(rank)) {
        throw new TypeError(
          `Option "levels": "${given}" accepts a rank from 1 to 32767 that no level has; got ${describeWrong(rank)}.`,
        );
      }
      this.#add(name, rank);
    }
  }

  find(level: unknown): Level | undefined {
    const found = this.#known.get(level);
    if (found !== undefined || typeof level !== 'string') return found;
    return this.#known.get(/^\d+$/.test(level) ? Number(level) : level.toLowerCase());
  }

  /** Like `find`, but throws for an unknown level. */
  get(level: unknown): Level {
    const found = this.find(level);
    if (found === undefined) throw new TypeError(this.complaint(level));
    return found;
  }

  complaint(level: unknown): string {
    return `Unknown level ${describeWrong(level)}. Give ${this.check.accepts}.`;
  }

  /** For an option that takes a level. */
  get check(): Check {
    const names = [...new Set(this.#known.values())].sort((a, b) => b.rank - a.rank).map((level) => level.name);
    return { accepts: `a level (${names.join(', ')}) or its rank`, test: (value) => this.find(value) !== undefined };
  }

  #add(name: string, rank: number): void {
    const level = { name, rank };
    this.#known.set(name, level).set(rank, level);
  }
}

export const builtInLevels: Levels = /* @__PURE__ */ new Levels();

/** The name of a built-in level: `levelName(25)` and `levelName('WARN')` give `'warning'`. Throws if unknown. */
export function levelName(level: LevelLike): string {
  return builtInLevels.get(level).name;
}

/** The rank of a built-in level: `levelRank('error')` gives 10. Throws if unknown. */
export function levelRank(level: LevelLike): number {
  return builtInLevels.get(level).rank;
}

const SYSLOG_LEVELS = ['emergency', 'alert', 'critical', 'error', 'warning', 'notice', 'info', 'debug'];

/** The level for a syslog severity, which is no rank: `levelFromSyslog(3)` gives `'error'`. Throws unless 0 to 7. */
export function levelFromSyslog(severity: number): string {
  const name = Number.isInteger(severity) ? SYSLOG_LEVELS[severity] : undefined;
  if (name !== undefined) return name;
  throw new TypeError(`levelFromSyslog accepts a severity from 0 to 7; got ${describeWrong(severity)}.`);
}

/** pino's and bunyan's levels from 10 to 60, by tens. */
const NUMBERED = ['debug', 'debug', 'info', 'warning', 'error', 'critical'];

/** The level for one of pino's numbers. One of the app's own, such as 35, counts as the one below it. */
export function numberedLevel(level: number): Level | undefined {
  return builtInLevels.find(NUMBERED[Math.min(Math.floor(level / 10), NUMBERED.length) - 1]);
}
