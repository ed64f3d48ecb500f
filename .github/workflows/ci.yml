name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # The checks are written for Debian 12's compilers and linters.
    container: buildpack-deps:bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      # In a container the checkout belongs to another user.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
      - run: mkdir build/site && cp build/wordmark.html build/site/index.html && cp build/wordmark.html build/site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/site

  pages:
    needs: ci
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
