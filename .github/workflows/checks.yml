name: checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # .ci/run needs Debian 12's packages.
    container:
      image: rust:1.95-bookworm
      # The audit's tests look for processes that are left, so something must reap the orphans.
      options: --init
    steps:
      - uses: actions/checkout@v5
      - name: Add what the image lacks
        run: |
          git config --global --add safe.directory "$PWD"
          rustup component add rustfmt clippy
          apt-get update && apt-get install -y --no-install-recommends python3-venv
      - run: .ci/run
