import { compileAsset } from '@splitwatch/compile-asset';

export function viewerCss(): string {
  return compileAsset(new URL('./browser/viewer.css', import.meta.url));
}

export function navCss(): string {
  return compileAsset(new URL('./browser/nav.css', import.meta.url));
}

export function viewerJs(): string {
  return compileAsset(new URL('./browser/main.ts', import.meta.url));
}
