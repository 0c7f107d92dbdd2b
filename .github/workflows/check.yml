# Every check. This has passed actionlint, and has not been run on GitHub.
name: Check
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    container:
      image: rust:1.95-bookworm
      # The AVR simulator runs in a network namespace of its own.
      options: --security-opt seccomp=unconfined --security-opt apparmor=unconfined --cap-add SYS_ADMIN
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: git config --global --add safe.directory "$PWD"
      - run: rustup component add clippy rustfmt && rustup toolchain install --profile minimal 1.88
      - run: .ci/run
