import type { Check } from '@splitwatch/runtime';
import { builtInLevels, type LevelLike } from '../log/levels.ts';

/** A writer does not know a log's own levels by name, so it takes any rank. */
export const aLevelOrRank: Check = {
  accepts: "a built-in level's name, or any rank from 1 to 32767",
  test: (value) =>
    typeof value === 'number' ? Number.isInteger(value) && value >= 1 && value <= 32767 : !!builtInLevels.find(value),
};

export function rankOf(level: LevelLike): number {
  return typeof level === 'number' ? level : builtInLevels.get(level).rank;
}
