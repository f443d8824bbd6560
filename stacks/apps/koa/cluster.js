const cluster = require('node:cluster');

cluster.setupPrimary({ exec: 'server.js' });
cluster.fork();
cluster.fork();
