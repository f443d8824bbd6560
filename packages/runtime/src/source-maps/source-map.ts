import { firstFailing } from '../first-failing.ts';
import { decodeMappings, FIELDS } from './decode-mappings.ts';
import { sourcePath } from './source-path.ts';

/** A place in the source. Lines and columns count from 1. */
export interface SourcePosition {
  file: string;
  line: number;
  column: number;
  /** The identifier that stands there. */
  name?: string | undefined;
  /** The map's `ignoreList` says that the file is not the app's. */
  ignored?: boolean;
  /** How many columns before the position that was asked for the mapping starts. */
  distance?: number;
}

/** Finds the source of a position in compiled code. Lines and columns count from 1. */
export type SourceMap = (line: number, column: number) => SourcePosition | undefined;

/** A map whose positions count from 0, and the last position that it gives a source for. */
interface Parsed {
  find: SourceMap;
  last: Offset | undefined;
}
type Offset = { line: number; column: number };
type Json = Record<string, unknown>;

/** Reads a map as ECMA-426 defines it, and throws if it is invalid. Its sources are relative to the file `base`. */
export function parseSourceMap(json: unknown, base: string): SourceMap {
  const { find } = parse(typeof json === 'string' ? JSON.parse(json.replace(/^\uFEFF|^\)\]\}'.*/, '')) : json, base);
  return (line, column) => find(line - 1, column - 1);
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isTextOrNull = (value: unknown): value is string | null => value === null || isText(value);
const isIndex = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
const compare = (a: Offset, b: Offset): number => a.line - b.line || a.column - b.column;

function check(valid: unknown, field: string): asserts valid {
  if (!valid) throw new Error(`a wrong "${field}"`);
}

function listOf<T>(map: Json, field: string, test: (item: unknown) => item is T): T[] {
  const list = map[field] ?? [];
  check(Array.isArray(list) && list.every(test), field);
  return list;
}

function parse(json: unknown, base: string): Parsed {
  const map = json as Json;
  check(map?.version === 3, 'version');
  check(isText(map.file ?? ''), 'file');
  return map.sections === undefined ? parsePlainMap(map, base) : parseIndexMap(map, base);
}

function parsePlainMap(map: Json, base: string): Parsed {
  const root = map.sourceRoot ?? '';
  check(isText(root), 'sourceRoot');
  check(isText(map.mappings), 'mappings');
  check(Array.isArray(map.sources), 'sources');
  listOf(map, 'sourcesContent', isTextOrNull);
  const sources = listOf(map, 'sources', isTextOrNull);
  const names = listOf(map, 'names', isText);
  const isSource = (item: unknown): item is number => isIndex(item) && item < sources.length;
  const ignored = new Set(listOf(map, map.ignoreList === undefined ? 'x_google_ignoreList' : 'ignoreList', isSource));
  const { segments, lineStarts } = decodeMappings(map.mappings, sources.length, names.length);
  const field = (segment: number, index: number): number => segments[segment * FIELDS + index] as number;
  const paths: string[] = [];

  const find: SourceMap = (line, column) => {
    const [first, end] = [lineStarts[line], lineStarts[line + 1]];
    if (first === undefined || end === undefined) return undefined;
    const segment = firstFailing(first, end, (index) => field(index, 0) <= column) - 1;
    const source = segment < first ? -1 : field(segment, 1);
    const written = sources[source];
    if (!written) return undefined;
    paths[source] ??= sourcePath(root === '' || root.endsWith('/') ? root : `${root}/`, written, base);
    return {
      file: paths[source],
      line: field(segment, 2) + 1,
      column: field(segment, 3) + 1,
      name: names[field(segment, 4)],
      ignored: ignored.has(source),
      distance: column - field(segment, 0),
    };
  };
  let last = segments.length / FIELDS - 1;
  while (last >= 0 && field(last, 1) < 0) last--;
  const line = lineStarts.findLastIndex((start) => start <= last);
  return { find, last: last < 0 ? undefined : { line, column: field(last, 0) } };
}

function parseIndexMap(map: Json, base: string): Parsed {
  check(Array.isArray(map.sections) && map.mappings === undefined, 'sections');
  const sections: (Offset & { find: SourceMap })[] = [];
  let last: Offset | undefined;
  for (const section of map.sections) {
    const { line, column } = section?.offset ?? {};
    check(isIndex(line) && isIndex(column), 'offset');
    const offset = { line, column };
    check(compare(offset, sections.at(-1) ?? offset) >= 0 && (!last || compare(offset, last) > 0), 'offset');
    const { find, last: end } = parse(section.map, base);
    sections.push({ line, column, find });
    if (end) last = { line: line + end.line, column: end.column + (end.line === 0 ? column : 0) };
  }
  const find: SourceMap = (line, column) => {
    const asked = { line, column };
    const section = sections[firstFailing(0, sections.length, (at) => compare(sections[at] as Offset, asked) <= 0) - 1];
    return section?.find(line - section.line, line === section.line ? column - section.column : column);
  };
  return { find, last };
}
