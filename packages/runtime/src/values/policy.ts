import { DEFAULT_REDACT, type RedactList, Redactor } from './redaction.ts';

/** Bounds on a value snapshot. `false` lifts one, though the total stays bounded. */
export interface ValueLimits {
  /** Bytes of one string or buffer. */
  maxData: number | false;
  /** Items of one array, object, Map or Set. */
  maxChildren: number | false;
  /** Levels of nesting. */
  maxDepth: number | false;
}

/** Limits and redaction, made ready for use. */
export interface ValuePolicy {
  readonly maxData: number;
  readonly maxChildren: number;
  readonly maxDepth: number;
  /** Roughly the bytes of one whole snapshot. */
  readonly maxTotal: number;
  readonly redactor: Redactor;
}

/** No snapshot nests deeper, so that every reader can walk one by recursion. */
const DEPTH_CEILING = 64;
const TOTAL = 256 * 1024;
const LIFTED_TOTAL = 8 * 1024 * 1024;

export function valuePolicy(limits: ValueLimits, redact: RedactList = DEFAULT_REDACT): ValuePolicy {
  const { maxData, maxChildren, maxDepth } = limits;
  const lifted = maxData === false || maxChildren === false || maxDepth === false;
  const maxTotal = (lifted ? LIFTED_TOTAL : TOTAL) + (maxData || 0);
  return {
    maxData: maxData === false ? maxTotal : maxData,
    maxChildren: maxChildren === false ? Infinity : maxChildren,
    maxDepth: Math.min(maxDepth === false ? Infinity : maxDepth, DEPTH_CEILING),
    maxTotal,
    redactor: new Redactor(redact),
  };
}
