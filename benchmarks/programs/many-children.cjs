// Starts short Node processes one after another, as a build script does. Each gets this process's own flags.
const { execFileSync } = require('node:child_process');

if (process.argv[2] === 'child') {
  process.stdout.write(require('node:path').basename(__filename));
} else {
  const args = [...process.execArgv, __filename, 'child'];
  for (let left = Number(process.argv[2]); left > 0; left--) execFileSync(process.execPath, args);
}
