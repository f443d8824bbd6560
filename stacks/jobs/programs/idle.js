// A worker of its own making, which mostly waits.
import { Redis } from 'ioredis';

const redis = new Redis(process.env.REDIS_URL);
for (let round = 0; round < 2; round++) {
  await redis.blpop('tasks', 0.4);
  await redis.xread('BLOCK', 400, 'STREAMS', 'events', '$');
}
await redis.xread('STREAMS', 'block', '0');
redis.disconnect();
