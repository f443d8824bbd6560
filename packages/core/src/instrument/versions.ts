/** The oldest version of a library that is supported, and the newest major version. */
export interface Versions {
  readonly from: string;
  readonly throughMajor: number;
}

export function isSupported(versions: Versions | undefined, version: string): boolean {
  if (versions === undefined) return true;
  const isRecent = version.localeCompare(versions.from, 'en', { numeric: true }) >= 0;
  return isRecent && Number.parseInt(version, 10) <= versions.throughMajor;
}

export function rangeOf(versions: Versions | undefined): string {
  return `${versions?.from} to ${versions?.throughMajor}.x`;
}
