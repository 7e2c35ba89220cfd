name: Packages

# Builds the wheel and the npm tarball, and keeps them as the run's artifacts. It publishes nothing.
on:
  push:
    tags: ["**"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  dist:
    strategy:
      fail-fast: false
      matrix:
        # A Linux wheel needs the glibc that it was built with, so that runner is the oldest.
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install 1.95 --profile minimal --target wasm32-unknown-unknown
      - run: rustup override set 1.95
      - run: cargo xtask dist --output dist
      - name: Try the wheel
        run: |
          python -m pip install dist/*.whl
          amm verify --cases 100
          amm audit examples/audit/shares-sound.toml
          python -c 'from amm_math import math; assert math.sqrt(x=2 * 10**18).down == 1414213562373095048'
      - name: Try the tarball
        run: |
          mkdir ../user && cp dist/*.tgz ../user && cd ../user
          npm init --yes && npm install ./*.tgz
          node --input-type=module --eval '
            import assert from "node:assert/strict";
            import { math } from "amm-math";
            assert.equal(math.sqrt({ x: 2n * 10n ** 18n }).down, 1414213562373095048n);'
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: dist/
          if-no-files-found: error
