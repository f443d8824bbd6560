// What the other packages share with this one. The root package does not publish it.
export { escapeHtml, escapeTerminal } from './escape.ts';
export { tokensCss } from './html/assets.ts';
export { MAX_PROFILE_BYTES } from './json/limits.ts';
export { truncate } from './text/width.ts';
export { formatCount, formatDuration, plural } from './units.ts';
