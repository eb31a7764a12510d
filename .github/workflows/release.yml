# Builds the page, and a wheel and a program for each system. A tag such as v1.2.3 also makes a draft release of them.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  page:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup toolchain install stable --profile minimal --target wasm32-unknown-unknown && rustup default stable
      - run: src/web/build
      - run: node --test tests/web/cases.test.mjs tests/web/prompt.test.mjs
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: target/web/ringmat.html

  program:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          rust-toolchain: stable
          manylinux: "2_28"
          args: --release --locked --strip --bindings bin --features jupyter --out dist
      - name: Install the wheel, and ask it something
        run: |
          python -m pip install --no-index dist/*.whl
          test "$(echo 'det([1 2; 3 4])' | ringmat)" = -2
      - name: Pack the wheel's program by itself
        run: |
          python -m zipfile --extract dist/*.whl wheel
          cd wheel/*.data/scripts
          chmod +x ringmat*
          if [ "$RUNNER_OS" = Windows ]; then
            python -m zipfile --create "../../../dist/ringmat-$TARGET.zip" ringmat.exe
          else
            tar -czf "../../../dist/ringmat-$TARGET.tar.gz" ringmat
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: [page, program]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --notes "See docs/changelog.md."
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
