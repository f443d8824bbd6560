const UNITS = [
  ['ns', 1e-6],
  ['µs', 1e-3],
  ['ms', 1],
] as const;

/** Milliseconds to three figures, in the unit that suits: `850 ns`, `12.3 µs`, `1.50 ms`, `75.0 s`. */
export function formatDuration(ms: number): string {
  if (!Number.isFinite(ms)) return '–';
  if (ms < 0) return `-${formatDuration(-ms)}`;
  if (ms === 0) return '0 ms';
  for (const [unit, size] of UNITS) {
    if (ms / size < 999.5) return `${threeFigures(ms / size)} ${unit}`;
  }
  return `${threeFigures(ms / 1000)} s`;
}

function threeFigures(value: number): string {
  return value < 99.95 ? value.toFixed(value < 9.995 ? 2 : 1) : formatCount(value);
}

/** A whole number with commas, the same in every locale. */
export function formatCount(count: number): string {
  if (!Number.isFinite(count)) return '–';
  if (Math.abs(count) >= 1e15) return count.toExponential(2);
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 span`, `2,000 spans`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** A share from 0 to 100, as `12.5%`. */
export function formatPercent(percent: number): string {
  if (!Number.isFinite(percent)) return '–';
  return `${Math.abs(percent) < 1000 ? percent.toFixed(1) : formatCount(percent)}%`;
}

/** Keeps a number within bounds. NaN becomes the lower one. */
export function clamp(value: number, least: number, most: number): number {
  return value > least ? Math.min(value, most) : least;
}

/** Bytes to three figures, where a KB is 1,024 bytes: `90 B`, `1.50 KB`, `800 MB`. */
export function formatBytes(bytes: number): string {
  if (!Number.isFinite(bytes)) return '–';
  if (bytes < 0) return `-${formatBytes(-bytes)}`;
  if (bytes < 999.5) return `${Math.round(bytes)} B`;
  if (bytes < 999.5 * 2 ** 10) return `${threeFigures(bytes / 2 ** 10)} KB`;
  return bytes < 999.5 * 2 ** 20 ? `${threeFigures(bytes / 2 ** 20)} MB` : `${threeFigures(bytes / 2 ** 30)} GB`;
}
