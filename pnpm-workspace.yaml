packages:
  - packages/*
# `pnpm start` and `pnpm test` install what they need in a fresh clone.
verifyDepsBeforeRun: install
# The peers are optional, and @tensorflow/tfjs-node downloads a large binary when it installs.
autoInstallPeers: false
onlyBuiltDependencies:
  - esbuild
ignoredBuiltDependencies:
  - core-js
