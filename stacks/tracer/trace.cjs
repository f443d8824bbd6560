// Preloads every instrumentation. It detects no resources and exports to nowhere, so it opens no connection.
const { getNodeAutoInstrumentations } = require('@opentelemetry/auto-instrumentations-node');
const { BatchSpanProcessor, NodeTracerProvider } = require('@opentelemetry/sdk-trace-node');

globalThis.exportedSpans = 0;
const exporter = {
  export(spans, done) {
    globalThis.exportedSpans += spans.length;
    done({ code: 0 });
  },
  shutdown: async () => {},
};
const provider = new NodeTracerProvider({ spanProcessors: [new BatchSpanProcessor(exporter)] });
provider.register();
for (const instrumentation of getNodeAutoInstrumentations()) instrumentation.setTracerProvider(provider);
