// What cli shares with this package. The root package does not publish it.

export { isBackground } from './automatic/background-traffic.ts';
export { ownBasePaths, profileServers, recordServers } from './automatic/profile-servers.ts';
export { DirectoryStore } from './stores/directory-store.ts';
export { MemoryStore } from './stores/memory-store.ts';
export type { ProfileStore } from './stores/profile-store.ts';
export { routeLabel } from './stores/route-label.ts';
