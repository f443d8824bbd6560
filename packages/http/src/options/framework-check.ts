const ENTRY_POINTS = { node: 'splitwatch/http', fastify: 'splitwatch/fastify', hono: 'splitwatch/hono' };

type Framework = keyof typeof ENTRY_POINTS;

/** Which framework passes such a first argument to its middleware or plugins. */
export function frameworkOf(first: unknown): Framework | undefined {
  const given = first as { httpVersion?: unknown; addHook?: unknown; newResponse?: unknown } | undefined;
  if (typeof given?.httpVersion === 'string') return 'node';
  if (typeof given?.addHook === 'function') return 'fastify';
  return typeof given?.newResponse === 'function' ? 'hono' : undefined;
}

/** All three adapters are called `profiler`, so an editor may well import the wrong one. */
export function checkFramework(first: unknown, ours: Framework): void {
  const theirs = frameworkOf(first) ?? ours;
  if (theirs === ours) return;
  throw new TypeError(
    `This is the profiler of '${ENTRY_POINTS[ours]}'. Import it from '${ENTRY_POINTS[theirs]}' instead.`,
  );
}
