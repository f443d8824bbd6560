// All that needs core, the formatters or the log readers. `run` and `dev` start their program without waiting for it.
// It is loaded as one piece, since each further `import()` would split the library's own chunks.

export { wholeProfile } from './collect/whole-profile.ts';
export { logsCommand } from './logs/logs-command.ts';
export { diffCommand } from './report/diff-command.ts';
export { REPORT_FORMATS, reportCommand } from './report/report-command.ts';
