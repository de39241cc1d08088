# Builds and tests on the three systems. UNTESTED: it has never been run on GitHub, nor the tests on Windows or macOS.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # Debian 12, whose Chromium and Jupyter .ci/run installs. Chromium needs more shared memory than the default.
    container:
      image: node:20-bookworm
      options: --shm-size 2g
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.4xx
      # The packaging test clones the checkout, which belongs to another user than the container's.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # As on a reader's machine: a test whose outside program is missing skips. The runners have Chrome.
      CI: "false"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: python -m pip install nbclient python-libsbml sympy
      - run: dotnet test
      - if: ${{ !cancelled() }}
        run: dotnet test --no-build --filter Category=Slow
