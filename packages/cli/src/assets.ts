import { readFileSync } from 'node:fs';
import { compileAsset } from '@splitwatch/compile-asset';

export function packageVersion(): string {
  return JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version;
}

export function logTableCss(): string {
  return compileAsset(new URL('./logs/browser/log-table.css', import.meta.url));
}
