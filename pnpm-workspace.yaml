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
  - better-sqlite3
  - esbuild
