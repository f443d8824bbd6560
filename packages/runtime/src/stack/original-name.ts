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

  const variable = (scriptId === undefined ? ASSIGNMENTS : BEFORE_PARAMETERS)
    .filter(({ length }) => at(-length - 1)?.distance === name.length - 1)
    .map(({ length }) => at(-length - name.length))
    .find((found) => found?.distance === 0);
  const keyword = at(0);
  // In `n=function(e)`, a parameter stands where a declared name would.
  if (scriptId !== undefined || keyword === undefined || variable?.line === keyword.line) return variable?.name;

  for (const { length } of DECLARATIONS) {
    const declared = at(length);
    if (declared?.distance !== 0 || declared.line !== keyword.line || at(length - 1)?.distance !== length - 1) continue;
    // A generator's star takes one more column in the source.
    const gap = declared.column - keyword.column - length;
    if (gap === 0 || gap === 1) return declared.name;
  }
  return variable?.name;
}
