/** What V8 reported of a frame, before any source map. */
export interface RawPosition {
  file: string;
  line: number;
  column: number;
}

export function rawPosition(site: NodeJS.CallSite): RawPosition {
  return {
    file: site.getFileName() ?? site.getScriptNameOrSourceURL() ?? '',
    line: site.getLineNumber() ?? 0,
    column: site.getColumnNumber() ?? 0,
  };
}
