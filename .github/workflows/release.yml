# On a tag such as v0.1.1, builds the wheels and the command, and attaches them to a draft release.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    env:
      TRIPLE: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal

      - name: Build for any Linux with glibc 2.17
        if: runner.os == 'Linux'
        run: |
          .ci/package manylinux
          pip install cargo-zigbuild
          cargo zigbuild --release --locked --target "$TRIPLE.2.17"
      - name: Build for macOS or Windows
        if: runner.os != 'Linux'
        run: |
          pip wheel --no-deps --wheel-dir dist .
          cargo build --release --locked --target "$TRIPLE"

      - name: Run the wheel and the command
        run: |
          pip install dist/*.whl
          python -c 'import parikh; assert parikh.Finder("bac").count("abcabdcb") == 3'
          for command in parikh "target/$TRIPLE/release/parikh"; do
            test "$("$command" --version)" = "parikh ${GITHUB_REF_NAME#v}"
            "$command" audit --seconds 30
          done

      - name: Pack the command
        run: |
          name=parikh-$GITHUB_REF_NAME-$TRIPLE
          mkdir "$name"
          cp README.md CHANGELOG.md LICENSE-* "$name"
          if [[ $RUNNER_OS == Windows ]]; then
            cp "target/$TRIPLE/release/parikh.exe" "$name"
            7z a "dist/$name.zip" "$name"
          else
            cp "target/$TRIPLE/release/parikh" "$name"
            tar -czf "dist/$name.tar.gz" "$name"
          fi
      - name: Build the source distribution, once
        if: matrix.target == 'x86_64-unknown-linux-gnu'
        run: pip install build && python -m build --sdist
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  draft:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --notes 'See CHANGELOG.md.'
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
