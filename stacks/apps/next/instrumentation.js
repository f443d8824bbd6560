// Only the test of Next's own spans sets this variable. In the others, the app knows nothing of splitwatch.
export async function register() {
  if (process.env.NEXT_RUNTIME !== 'nodejs' || !process.env.WITH_SPANS) return;
  const { NodeTracerProvider } = await import('@opentelemetry/sdk-trace-node');
  const { spanProcessor } = await import('splitwatch/otel');
  new NodeTracerProvider({ spanProcessors: [spanProcessor()] }).register();
}
