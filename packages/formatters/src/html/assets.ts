import { compileAsset } from '@splitwatch/compile-asset';

/** Custom properties (`--sw-bg`, `--sw-text` and so on), light and dark, for elements of class `splitwatch`. */
export function tokensCss(): string {
  return compileAsset(new URL('./browser/tokens.css', import.meta.url));
}

/** For `causesHtml` on a page that is no report. */
export function causesCss(): string {
  return compileAsset(new URL('./browser/causes.css', import.meta.url));
}

/** The report's stylesheet, tokens included. */
export function reportCss(): string {
  return compileAsset(new URL('./browser/report.css', import.meta.url));
}

export function resetCss(): string {
  return compileAsset(new URL('./browser/reset.css', import.meta.url));
}

export function fragmentScript(): string {
  return compileAsset(new URL('./browser/fragment.ts', import.meta.url));
}

export function flameScript(): string {
  return compileAsset(new URL('./browser/flame.ts', import.meta.url));
}

export function pageScript(): string {
  return compileAsset(new URL('./browser/page.ts', import.meta.url));
}
