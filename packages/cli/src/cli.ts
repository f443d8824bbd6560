#!/usr/bin/env node
import { main } from './main.ts';

// The build moves shared code to other folders, so only this file knows where its neighbour is.
const preload = new URL(import.meta.url.endsWith('.ts') ? './preload.ts' : './preload.js', import.meta.url);

void main(process.argv.slice(2), preload).then((code) => {
  process.exitCode = code;
});
