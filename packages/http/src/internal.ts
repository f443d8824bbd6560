// What cli shares with this package. The root package does not publish it.

export { isBackground, isDevServerTraffic } from './automatic/background-traffic.ts';
export { ownBasePaths, profileServers, recordServers } from './automatic/profile-servers.ts';
export { createViewerServer, isViewerServer } from './automatic/viewer-server.ts';
export { serverNames } from './recording/process-wide.ts';
export { type Filing, filingOf, ServerRows } from './stores/route-label.ts';
export { SharedStore } from './stores/shared-store.ts';
