const config = require('./config.js');

// The server only adds jobs. The worker, which polls the database for them, is a process that the tests do not start.
require('@vendure/core').bootstrap(config);
