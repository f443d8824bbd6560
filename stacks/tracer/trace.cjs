// Preloads every instrumentation. It detects no resources and exports to nowhere, so it opens no connection.
const { dirname, join } = require('node:path');

// Some instrumentations require the app's packages, as if they were installed beside them.
process.env.NODE_PATH = join(dirname(process.argv[1]), 'node_modules');
require('node:module')._initPaths();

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
