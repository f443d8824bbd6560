// What cli shares with this package. The root package does not publish it.
export { ownBasePaths, profileServers, recordServers } from './automatic/profile-servers.ts';
export { findingKey } from './stores/finding-key.ts';
export { routeLabel } from './stores/route-label.ts';
