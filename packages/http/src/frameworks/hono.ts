/** What we use of Hono's request to find its route. */
export interface HonoRouting {
  /** Before Hono 5. */
  readonly routePath?: string;
  /** Which of the matched handlers is running. */
  routeIndex: number;
}

type MatchResult = [[[unknown, { path: string }]][]];

/** Gives a function that tells the pattern of the innermost handler that the request has reached. */
export function followHonoRoute(request: HonoRouting): () => string | undefined {
  if ('routePath' in request) return () => request.routePath;
  // Hono 5 puts the index back as each handler returns, and keeps its matches under a symbol that it does not export.
  let current = request.routeIndex;
  let deepest = current;
  Object.defineProperty(request, 'routeIndex', {
    get: () => current,
    set(index: number): void {
      current = index;
      deepest = Math.max(deepest, index);
    },
  });
  return () => {
    const keys = Object.getOwnPropertySymbols(Object.getPrototypeOf(request));
    const matches = keys.map((key) => Reflect.get(request, key)).find(Array.isArray) as MatchResult | undefined;
    return matches?.[0]?.[deepest]?.[0]?.[1]?.path;
  };
}
