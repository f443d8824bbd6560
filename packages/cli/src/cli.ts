#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { main } from './main.ts';

// The build moves shared code to other folders, so only this file knows where its neighbour is.
const preload = fileURLToPath(new URL('./preload-guard.cjs', import.meta.url));

void main(process.argv.slice(2), preload).then((code) => {
  process.exitCode = code;
});
