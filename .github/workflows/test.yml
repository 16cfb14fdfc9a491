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
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$PWD"
      - uses: mamba-org/setup-micromamba@v3
      - run: bash .ci/run all
      - run: npm run prepublishOnly && npm pack
      - uses: actions/upload-artifact@v7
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
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/setup-python@v6
        with:
          python-version: '3.13'
      - name: Test the addon built from source
        run: bash .ci/run install test
      - uses: actions/download-artifact@v8
        with:
          name: package
      - name: Test the addon that is shipped
        run: bash .ci/run test
        env:
          PREBUILDS_ONLY: '1'
      # A system whose tests fail is the one whose record is most wanted.
      - name: Record where a prompt goes under every wiring
        id: record
        if: ${{ !cancelled() }}
        run: node dist/cli.js matrix --timeout 20 --label "$SYSTEM" --json >"record-$SYSTEM.json"
        env:
          SYSTEM: ${{ matrix.os }}
      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() && steps.record.outcome == 'success' }}
        with:
          name: record-${{ matrix.os }}
          path: record-${{ matrix.os }}.json

  newest-node:
    name: ${{ matrix.os }} with the newest Node
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    strategy:
      fail-fast: false
      matrix:
        # A new Node brings its own compiler and linker flags, and they differ on Windows.
        os: [ubuntu-latest, windows-latest]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: latest
      - uses: actions/setup-python@v6
        with:
          python-version: '3.13'
      - name: Build the addon from source, and test it
        run: bash .ci/run install test

  musl:
    name: Alpine on ${{ matrix.os }}
    needs: package
    runs-on: ${{ matrix.os }}
    timeout-minutes: 10
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm]
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: package
      - name: Install without a compiler, and run every wiring
        run: >
          docker run --rm --volume "$PWD:/package" --workdir /tmp node:22-alpine
          sh -c 'npm install --ignore-scripts /package/pyinput-*.tgz &&
          npx pyinput matrix --check node_modules/pyinput/docs/records/linux.json'

  summary:
    name: Compare the systems' records
    needs: [package, test]
    if: ${{ !cancelled() && needs.package.result == 'success' }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - uses: actions/download-artifact@v8
        with:
          name: package
      - uses: actions/download-artifact@v8
        with:
          pattern: record-*
          path: records
          merge-multiple: true
      - run: tar -xzf pyinput-*.tgz
      - run: bash .github/summarize-records.sh package/dist/cli.js records/*.json
