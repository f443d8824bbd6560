// A worker does one slow job, and then waits for more.
import { Queue, Worker } from 'bullmq';

const { hostname: host, port, password } = new URL(process.env.REDIS_URL);
const connection = { host, port: Number(port), password };
const name = `waiting-${process.pid}`;

function crunch() {
  for (const end = Date.now() + 300; Date.now() < end; );
}

new Worker(name, async () => crunch(), { connection }).on('completed', () => console.log('done'));
await new Queue(name, { connection }).add('crunch', {});
