/** Whether the text is safe as part of a file name, key, cookie or URL. */
export function isProfileId(id: unknown): id is string {
  return typeof id === 'string' && /^[\w-]{1,64}$/.test(id);
}

export function checkProfileId(owner: string, id: unknown): void {
  if (!isProfileId(id)) throw new TypeError(`${owner}: a profile's id must be 1 to 64 letters, digits, _ or -.`);
}
