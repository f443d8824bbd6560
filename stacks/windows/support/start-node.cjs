// Runs under Wine, in the place of a user's shell. It starts Node with the arguments in a JSON file, which spares them
// cmd's quoting, and writes down the exit code, of which Linux would see only the last byte.
const { spawn } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');

const job = process.argv[2];
process.on('SIGINT', () => {});
spawn(process.execPath, JSON.parse(readFileSync(`${job}.args`, 'utf8')), { stdio: 'inherit' }).on('exit', (code) => {
  writeFileSync(`${job}.code`, String(code));
});
