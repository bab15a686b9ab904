# Checks the catalogue, builds what has changed, and posts the changed figures to the job summary.
# From the default branch it then publishes: under Settings > Pages, set the source to GitHub Actions.
name: Atlas

on:
  push:
    branches: [main, master]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: atlas-${{ github.ref }}

env:
  # Sunfolio is not on PyPI. Change this to upgrade it.
  SUNFOLIO: "."

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install Pango
        run: sudo apt-get update -qq && sudo apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
      - name: Install Sunfolio
        run: python -m pip install --quiet "$SUNFOLIO"
      - name: Check the catalogue
        run: sunfolio check --strict
      # A cache cannot be updated, so each commit saves its own and restores the latest.
      - uses: actions/cache@v5
        with:
          path: public
          key: atlas-${{ github.sha }}
          restore-keys: atlas-
      # Usually the cache holds just this, and nothing is drawn.
      - name: Build the atlas as it was
        env:
          BASE: ${{ github.event_name == 'push' && github.event.before || 'HEAD^' }}
        run: |
          mkdir -p "$RUNNER_TEMP/base" "$RUNNER_TEMP/before"
          # After a force push, the old commit has to be asked for by name.
          git cat-file -e "$BASE" 2>/dev/null || git fetch --quiet origin "$BASE" 2>/dev/null || true
          if git cat-file -e "$BASE:.github/workflows/atlas.yml" 2>/dev/null; then
            git archive "$BASE" | tar -x -C "$RUNNER_TEMP/base"
            if (cd "$RUNNER_TEMP/base" && sunfolio build -o "$GITHUB_WORKSPACE/public"); then
              cp -R public/. "$RUNNER_TEMP/before"
            fi
          fi
      - name: Build the atlas
        run: sunfolio build --strict -o public
      - name: Post the changed figures
        run: sunfolio diff "$RUNNER_TEMP/before" public >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: public

  deploy:
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
