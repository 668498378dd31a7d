name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's browsers, which Ubuntu has only as snaps.
    container:
      image: node:20-bookworm
      options: --init --shm-size=2g
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          # A test builds the first release.
          fetch-depth: 0
      # A test installs the package from this checkout with git, which needs to own it and to find a branch in it.
      - run: chown -R root:root . "$HOME" && git switch -C ci
      - run: .ci/run
