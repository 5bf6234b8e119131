name: Installers

on:
  workflow_dispatch:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            # An unpacked build has no set-uid sandbox helper until it is given one.
            launch: sudo chown root dist/linux-unpacked/chrome-sandbox && sudo chmod 4755 dist/linux-unpacked/chrome-sandbox && xvfb-run -a dist/linux-unpacked/quantail --smoke-test
          - os: windows-latest
            launch: dist/win-unpacked/Quantail.exe --smoke-test
          - os: macos-latest
            launch: dist/mac*/Quantail.app/Contents/MacOS/Quantail --smoke-test
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - name: Launch the app, which exits with 0 once its page has reached the shell
        run: ${{ matrix.launch }}
        timeout-minutes: 2
      - uses: actions/upload-artifact@v4
        with:
          name: Quantail-${{ matrix.os }}
          path: |
            dist/*.AppImage
            dist/*.exe
            dist/*.dmg
