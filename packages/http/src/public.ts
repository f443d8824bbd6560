// What every entry point exports beside its own `profiler`.
export type { Access, KeepOptions, ProfilerOptions, SecretAccess } from './options/options.ts';
export { DirectoryStore, type DirectoryStoreOptions } from './stores/directory-store.ts';
export { MemoryStore, type MemoryStoreOptions } from './stores/memory-store.ts';
export type { ProfileStore, ProfileSummary } from './stores/profile-store.ts';
export { type RedisClient, RedisStore, type RedisStoreOptions } from './stores/redis-store.ts';
