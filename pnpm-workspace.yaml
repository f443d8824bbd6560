packages:
  - packages/*
  - examples
  - benchmarks
  - tests

# Lets `pnpm start` and `pnpm test` work in a fresh clone with no install step.
verifyDepsBeforeRun: install
# The root's peers are for users; each workspace package lists the ones its tests need.
autoInstallPeers: false
onlyBuiltDependencies:
  - esbuild
# It may have to be compiled, so scripts/build-sqlite.ts does that for the commands that need it.
ignoredBuiltDependencies:
  - better-sqlite3
