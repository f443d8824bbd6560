import type { SourceMap } from '../source-maps/source-map.ts';
import type { Site } from './site.ts';

const DECLARATIONS = ['function ', 'async function '];
/** What may stand between a variable and the start of the function that it is given. */
const ASSIGNMENTS = ['=', ' = '];
/** In a profile a function starts at its parameters, so these are the ways from its name to there. */
const BEFORE_PARAMETERS = ['', '=', '=function', '=async function', ' = '];

/**
 * The name that a minified function has in the source. A map names identifiers, not functions, so this looks for a
 * mapping that starts exactly where the function's own name must stand.
 */
export function originalName({ name, start, scriptId }: Site, map: SourceMap): string | undefined {
  if (start === undefined) return undefined;
  const at = (offset: number): ReturnType<SourceMap> => map(start.line, start.column + offset);

  if (scriptId === undefined) {
    const keyword = at(0);
    for (const { length } of DECLARATIONS) {
      const declared = at(length);
      const next = keyword && declared?.distance === 0 && at(length - 1)?.distance === length - 1;
      // A generator's star takes one more column in the source.
      const gap = next && declared.line === keyword.line ? declared.column - keyword.column - length : -1;
      if (gap === 0 || gap === 1) return declared?.name;
    }
  }
  for (const { length } of scriptId === undefined ? ASSIGNMENTS : BEFORE_PARAMETERS) {
    const variable = at(-length - name.length);
    if (variable?.distance === 0 && at(-length - 1)?.distance === name.length - 1) return variable.name;
  }
  return undefined;
}
