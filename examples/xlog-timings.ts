// Puts timings in an xlog file, as XML in a namespace of our own. To see the log as a table:
//   xsltproc node_modules/splitwatch/dist/xlog.xsl out/timings.xml > out/timings.html
import { createHash, randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { EventLog, FileWriter, readLog } from 'splitwatch/eventlog';

const path = 'out/timings.xml';
const log = new EventLog({ location: true });
log.addRule({ writer: new FileWriter({ path, format: 'xlog' }) });

function timeSteps(steps: Record<string, () => unknown>): void {
  const timers = Object.entries(steps).map(([name, step]) => {
    const start = performance.now();
    step();
    return `<t:timer name="${name}" ms="${(performance.now() - start).toFixed(3)}"/>`;
  });
  // Without `xlogContent`, or if it were not well-formed, the message would be written as text.
  log.info(`<t:timings xmlns:t="urn:example:timings">${timers.join('')}</t:timings>`, { xlogContent: 'xml' });
}

const data = randomBytes(1_000_000);
log.notice(`Packing ${data.length} bytes`);
timeSteps({ hash: () => createHash('sha256').update(data).digest(), compress: () => gzipSync(data) });
try {
  gunzipSync(Buffer.from('not packed at all'));
} catch (error) {
  log.error(error);
}
await log.close();

for await (const { level, message } of readLog(path)) console.log(`${level}: ${message}`);
console.log(`Wrote ${path}`);
