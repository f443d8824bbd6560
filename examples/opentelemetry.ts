// Replays each finished profile through an OpenTelemetry tracer. A real app would use its OTLP exporter here.
import { setTimeout as sleep } from 'node:timers/promises';
import { BasicTracerProvider, ConsoleSpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import { Debug } from 'splitwatch';
import { replayProfile } from 'splitwatch/otel';

const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(new ConsoleSpanExporter())] });
const debug = Debug.getInstance();

async function sendInvoices(): Promise<void> {
  await debug.measure('render', () => sleep(10));
  debug.log('Rendered');
}

await debug.scope('Send invoices', sendInvoices, {
  onEnd: (profile) => replayProfile(profile, provider.getTracer('billing')),
});
await provider.shutdown();
