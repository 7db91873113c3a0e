# Runs the checks on every change, publishes the page from the default branch, and attaches programs
# to the release of a tag such as v0.2.0. Publishing needs the repository's Pages source to be set to
# "GitHub Actions".
name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions: {}

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 150
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/cache@v5
        with:
          path: ~/.cache/packlab
          key: check-${{ env.RUSTUP_TOOLCHAIN }}-${{ hashFiles('Cargo.lock', 'Cargo.toml') }}
      - run: >-
          rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
          --target wasm32-unknown-unknown,x86_64-pc-windows-msvc,aarch64-apple-darwin
      - run: .ci/install-wasm-bindgen
      - run: .ci/run
      # .ci/run has built the page with web/build, and tested it.
      - uses: actions/upload-pages-artifact@v5
        if: github.ref == 'refs/heads/main'
        with:
          path: target/web

  publish-page:
    needs: check
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  programs:
    if: github.ref_type == 'tag'
    strategy:
      matrix:
        include:
          # A program built on the older Ubuntu also runs with an older C library.
          - { os: ubuntu-22.04, program: packlab }
          - { os: windows-latest, program: packlab.exe }
          - { os: macos-latest, program: packlab }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 150
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Find the page that copied links lead to, if one is published
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          address=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .html_url) || address=
          echo "PACKLAB_PAGE_URL=$address" >>"$GITHUB_ENV"
      - run: cargo build --locked --release
      - run: python .ci/package.py target/release/${{ matrix.program }} target/archives
      - uses: actions/upload-artifact@v7
        with:
          name: program-${{ matrix.os }}
          path: target/archives
          if-no-files-found: error

  release:
    needs: [check, programs]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: program-*
          merge-multiple: true
          path: archives
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" archives/* --clobber
