/** An app whose one route throws, on the NestJS that `load` finds. */
module.exports = (load, ...adapter) => {
  load('reflect-metadata');
  const { Controller, Get, Module } = load('@nestjs/common');
  class Orders {
    show() {
      throw new Error('boom');
    }
  }
  class App {}
  Get(':id')(Orders.prototype, 'show', Object.getOwnPropertyDescriptor(Orders.prototype, 'show'));
  Controller('orders')(Orders);
  Module({ controllers: [Orders] })(App);
  return load('@nestjs/core').NestFactory.create(App, ...adapter, { logger: false });
};
