# The README's commands on a fresh checkout, in each system's own shell: PowerShell on Windows.
name: systems

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - name: npm start
        run: node .github/tryStart.js
      - run: npm run lint
      - run: npm run typecheck
      - run: node scripts/cli.js check
      - run: node scripts/cli.js render --out ao.png --view ao --preset quality --size 320x180
      - run: node scripts/cli.js sweep --html report.html --size 320x180
      - run: npm test
