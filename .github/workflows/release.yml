name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - name: Open the real Electron
        run: |
          node node_modules/electron/install.js
          ${{ runner.os == 'Linux' && 'xvfb-run' || '' }} npx vitest run test/workbench/electron.test.ts
      # A Debian package must name a home page.
      - run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      # Outside the checkout, so that nothing which the package lacks is found there instead.
      - name: Do the main job with the packaged files
        if: runner.os == 'Linux'
        run: |
          cp -r dist/linux-unpacked/resources/app "$RUNNER_TEMP/app"
          SIXTH_APP="$RUNNER_TEMP/app" SIXTH_REQUIRE_TOOLS=1 \
            npx vitest run test/ide/running.test.ts -t newcomer
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.os }}
          if-no-files-found: error
          path: |
            dist/*.AppImage
            dist/*.deb
            dist/*.dmg
            dist/*.exe

  publish:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: installers
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" installers/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
