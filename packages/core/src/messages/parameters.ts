const MAX_SOURCE_LENGTH = 8192;
const TOKEN = /\/\*[\s\S]*?\*\/|\/\/.*|(['"`])(?:\\[\s\S]|(?!\1)[^\\])*\1|\.\.\.|[\p{ID_Continue}$]+|\S/gu;

/**
 * Gives the name of the parameter that takes the argument at an index, or '' where that is a pattern or there is none.
 * An argument has no key, so this is all that redaction has to go by.
 */
export function parameterNames(fn: object): (index: number) => string {
  const whole = Function.prototype.toString.call(fn);
  const from = /^class\b/.test(whole) ? Math.max(0, whole.search(/\bconstructor\s*\(/)) : 0;
  const source = whole.slice(from, from + MAX_SOURCE_LENGTH);
  const only = /^(?:async\s+)?([\p{ID_Continue}$]+)\s*=>/u.exec(source)?.[1];
  const names = only === undefined ? listedNames(source) : [only];
  const rest = names.at(-2) === '...' ? names.splice(-2)[1] : undefined;
  return (index) => names[index] ?? rest ?? '';
}

/** The first token of each parameter, and after `...` the next one too. A default may hold commas and brackets. */
function listedNames(source: string): string[] {
  const names: string[] = [];
  let depth = 0;
  let wanted = true;
  for (const [token] of source.slice(source.indexOf('(') + 1).matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) continue;
    if (token === ')' && depth === 0) break;
    const opens = /^[([{]$/.test(token);
    if (wanted) names.push(opens ? '' : token);
    if (opens) depth++;
    else if (/^[)\]}]$/.test(token)) depth--;
    wanted = depth === 0 && (token === ',' || token === '...');
  }
  return names;
}
