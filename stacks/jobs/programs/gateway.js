// A NestJS gateway and its client, on the library that is named. It prints what its exception filter saw.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BadRequestException, Catch, Module, UseFilters } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import pg from 'pg';
import { io as connect } from 'socket.io-client';
import ws from 'ws';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const find = (id) => pool.query('select count(*) from generate_series(1, 9000) g where g = $1', [id]);
let handled;

class Rooms {
  throws() {
    throw new RangeError('at once');
  }
  async slow() {
    await sleep(100);
    handled((await find(1)).rows[0].count);
  }
  async rejects() {
    await find(2);
    throw new Error('no such room');
  }
  refuses() {
    throw new WsException('members only');
  }
  invalid() {
    throw new BadRequestException('too long');
  }
}
class Filter {
  catch(error) {
    handled(error.message);
  }
}
class App {}

// What the decorators would do.
const events = Object.getOwnPropertyNames(Rooms.prototype).slice(1);
for (const event of events)
  SubscribeMessage(event)(Rooms.prototype, event, Object.getOwnPropertyDescriptor(Rooms.prototype, event));
Catch()(Filter);
UseFilters(new Filter())(Rooms);
WebSocketGateway()(Rooms);
Module({ providers: [Rooms] })(App);

const isWs = process.argv[2] === 'ws';
const app = await NestFactory.create(App, { logger: false });
if (isWs) app.useWebSocketAdapter(new WsAdapter(app));
await app.listen(0, '127.0.0.1');
const url = (await app.getUrl()).replace('http', 'ws');
const client = isWs ? new ws(url) : connect(url, { transports: ['websocket'] });
await once(client, isWs ? 'open' : 'connect');
for (const event of events) {
  const answer = new Promise((resolve) => (handled = resolve));
  isWs ? client.send(JSON.stringify({ event })) : client.emit(event);
  console.log(await answer);
}
client.close();
await app.close();
await pool.end();
