import { compileAsset } from '@splitwatch/compile-asset';

/** Custom properties (`--sw-bg`, `--sw-text` and so on), light and dark, for elements of class `splitwatch`. */
export function tokensCss(): string {
  return compileAsset(new URL('./browser/tokens.css', import.meta.url));
}
