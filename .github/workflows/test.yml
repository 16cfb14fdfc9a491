name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  package:
    name: Run every stage, and assemble the package
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # The stages install Debian's packages, as root.
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run
      - run: npm run prepublishOnly && npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: |
            pyinput-*.tgz
            prebuilds

  test:
    name: ${{ matrix.os }}
    needs: package
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    strategy:
      fail-fast: false
      matrix:
        os:
          - ubuntu-latest
          - ubuntu-24.04-arm
          - macos-latest
          - macos-15-intel
          - windows-latest
          - windows-11-arm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: '3.13'
      - name: Test the addon built from source
        run: bash .ci/run install test
      - uses: actions/download-artifact@v4
        with:
          name: package
      - name: Test the addon that is shipped
        run: bash .ci/run test
        env:
          PREBUILDS_ONLY: '1'

  musl:
    name: Alpine on ${{ matrix.os }}
    needs: package
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm]
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: package
      - name: Install without a compiler, and run every wiring
        run: >
          docker run --rm --volume "$PWD:/package" --workdir /tmp node:22-alpine
          sh -c 'npm install --ignore-scripts /package/pyinput-*.tgz &&
          npx pyinput matrix --check node_modules/pyinput/docs/records/linux.json'
