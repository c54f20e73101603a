name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    env:
      # Ubuntu has Chromium only as a snap, and the runner comes with Chrome.
      CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      # The installed package is also tested on each of these.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: echo "NODES=$NODES:$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: echo "NODES=$NODES:$(command -v node)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v4
        with:
          node-version: latest
      - run: echo "NODES=$NODES:$(command -v node)" >> "$GITHUB_ENV"
      # Everything else runs on the oldest Node that the package supports.
      - uses: actions/setup-node@v4
        with:
          node-version: "20.19"
      - run: .ci/run
