# Tests, then publishes dist/ as the public demo. Once, in the repository: Settings > Pages > Source: GitHub Actions.
name: Publish the demo

on:
  push:
    branches: [main]
  workflow_dispatch:

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
          cache: npm
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cache/wifi-contracts
            ~/.cargo/registry
            target
          key: site-${{ hashFiles('Cargo.lock', 'scripts/install') }}
      - run: make test
      - id: pages
        uses: actions/configure-pages@v6
      - run: make dist
        env:
          DEMO_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # A job of its own, so that nothing that builds or tests the site may publish.
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
