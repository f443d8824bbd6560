/** One entry in the stack of an Express router. What it keeps of its path differs from version to version. */
export interface Layer {
  route?: { path?: unknown };
  /** Express 4. */
  regexp?: RegExp;
  keys?: { name: string | number }[];
  /** Express 5. */
  matchers?: ((path: string) => false | { path: string; params: Record<string, unknown> })[];
  /** From Express 5.3. */
  rawPath?: unknown;
}

/** Stands in for a segment of a path, to learn which parameter takes it. */
const PROBE = 'splitwatch0probe';

/**
 * `path` is the part of a URL that ends with what a mounted layer matched. Gives it with the layer's parameters in
 * place of their values: `/orgs/:org` for `/orgs/acme`.
 */
export function mountPattern(layer: Layer, path: string): string {
  // The path starts with more than the layer's part where a router further out was entered before we were there.
  for (let start = 0; start !== -1; start = path.indexOf('/', start + 1)) {
    const part = path.slice(start);
    const pattern = layer.matchers === undefined ? byGroups(layer, part) : byMatchers(layer, part);
    if (pattern !== undefined) return path.slice(0, start) + pattern;
  }
  return path;
}

function byGroups({ regexp, keys = [] }: Layer, path: string): string | undefined {
  if (regexp === undefined || keys.length === 0) return undefined;
  const match = new RegExp(regexp.source, regexp.ignoreCase ? 'di' : 'd').exec(path);
  if (match?.[0] !== path) return undefined;
  let pattern = '';
  let done = 0;
  for (const [index, { name }] of keys.entries()) {
    const [from, to] = match.indices?.[index + 1] ?? [];
    if (from === undefined || to === undefined || from < done) continue;
    pattern += `${path.slice(done, from)}:${name}`;
    done = to;
  }
  return pattern + path.slice(done);
}

function byMatchers({ matchers = [], rawPath }: Layer, path: string): string | undefined {
  for (const [index, matcher] of matchers.entries()) {
    const match = matcher(path);
    if (match === false || match.path !== path) continue;
    const declared: unknown = Array.isArray(rawPath) ? rawPath[index] : rawPath;
    if (typeof declared === 'string') return declared.replace(/\/$/, '');
    let pattern = path;
    for (const [name, value] of Object.entries(match.params)) {
      const takes = (probed: string): boolean => String((matcher(probed) || undefined)?.params[name]) === PROBE;
      pattern = replaceValue(pattern, [value].flat().join('/'), Array.isArray(value) ? `*${name}` : `:${name}`, takes);
    }
    return pattern;
  }
  return undefined;
}

/** The same text may stand in a path twice, as in `/orgs/orgs`, so each place is tried on the layer itself. */
function replaceValue(path: string, value: string, name: string, takes: (probed: string) => boolean): string {
  const places: [number, number][] = [];
  for (let at = path.indexOf(value); value !== '' && at !== -1; at = path.indexOf(value, at + 1)) {
    places.push([at, at + value.length]);
  }
  // A value that was percent-encoded is found as a whole segment.
  for (const { 0: segment, index } of path.matchAll(/[^/]*%[^/]*/g)) places.push([index, index + segment.length]);
  const put = ([from, to]: [number, number], text: string): string => path.slice(0, from) + text + path.slice(to);
  // A regular expression, such as for digits, may refuse the probe everywhere.
  const place = places.slice(0, 20).find((candidate) => takes(put(candidate, PROBE))) ?? places.at(-1);
  return place === undefined ? path : put(place, name);
}
