// A small shop with the profiler in it. Run it with `pnpm demo`; PORT chooses the port.
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import express from 'express';
import { Debug } from 'splitwatch';
import { profiler } from 'splitwatch/http';
import { openDatabase } from './database.ts';
import { shopRoutes } from './routes.ts';

const port = Number(process.env.PORT || 3000);
if (!Number.isInteger(port) || port < 0 || port > 65_535) {
  console.error(`PORT must be a whole number from 0 to 65535; got "${process.env.PORT}".`);
  process.exit(1);
}

const database = await openDatabase();
Debug.getInstance().recordQueries(database, { parameters: true });

const app = express();
app.use(profiler({ access: 'local', sampling: true, memory: true, ignore: ['/static', '/favicon.ico'] }));
app.use((_request, response, next) => {
  // The toolbar works under a strict policy.
  response.set('Content-Security-Policy', "default-src 'self'");
  next();
});
app.use('/static', express.static(fileURLToPath(new URL('./public', import.meta.url))));
app.use(express.urlencoded());
app.use(shopRoutes(database));

const server = app.listen(port, '127.0.0.1', (error) => {
  if (error) {
    console.error(`The shop could not start: ${error.message}. Choose another port with PORT.`);
    process.exit(1);
  }
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(`The shop is at ${origin}/ and its recent requests are at ${origin}/_splitwatch/`);
  if (process.env.NODE_ENV === 'production') console.log('NODE_ENV is production, so the profiler shows nothing.');
});
