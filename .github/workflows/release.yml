# Publishes a tag such as v1.2.3. This has passed actionlint, and has not been run on GitHub.
# The secret SOURCE_REMOTE, if set, is a URL that may push to the repository of the source package.
name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: apt-get update && grep -hv '^#' .ci/*packages | xargs apt-get install -y --no-install-recommends gh
      - run: make release PROJECT_URL="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - name: The tag must be that of the version
        run: git -C build/release/pavl.git show-ref --verify "$GITHUB_REF"
      - run: gh release create "$GITHUB_REF_NAME" --notes-file CHANGELOG.md build/release/pavl-* build/release/SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
      - run: '[ -z "$REMOTE" ] || git -C build/release/pavl.git push "$REMOTE" +main "$GITHUB_REF"'
        env:
          REMOTE: ${{ secrets.SOURCE_REMOTE }}
