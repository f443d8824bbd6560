import { compileAsset } from '@splitwatch/compile-asset';

/** It expects its stylesheet in a variable called `TOOLBAR_CSS`. */
export function toolbarJs(): string {
  return compileAsset(new URL('./browser/main.ts', import.meta.url));
}

export function toolbarCss(): string {
  return compileAsset(new URL('./browser/toolbar.css', import.meta.url));
}
