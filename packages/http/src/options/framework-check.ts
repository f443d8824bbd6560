const ENTRY_POINTS = {
  node: 'splitwatch/http',
  fastify: 'splitwatch/fastify',
  hono: 'splitwatch/hono',
  koa: 'splitwatch/koa',
  fetch: 'splitwatch/fetch',
};

type Framework = keyof typeof ENTRY_POINTS;

/** Which framework passes such a first argument to its middleware or plugins. */
export function frameworkOf(first: unknown): Framework | undefined {
  const given = first as Record<string, unknown> | undefined;
  if (typeof given?.httpVersion === 'string') return 'node';
  if (typeof given?.addHook === 'function') return 'fastify';
  if (typeof given?.newResponse === 'function') return 'hono';
  if (typeof given?.onerror === 'function' && 'req' in given) return 'koa';
  return typeof given?.arrayBuffer === 'function' ? 'fetch' : undefined;
}

/** All adapters are called `profiler`, so an editor may well import the wrong one. */
export function checkFramework(first: unknown, ours: Framework): void {
  const theirs = frameworkOf(first) ?? ours;
  if (theirs === ours) return;
  throw new TypeError(
    `This is the profiler of '${ENTRY_POINTS[ours]}'. Import it from '${ENTRY_POINTS[theirs]}' instead.`,
  );
}
