# Checks a treebank on each pull request, and shows its problems beside the changed lines.
# Put this file into .github/workflows. Then set the repository's variable HEADWAY_PACKAGE to what npm can install Headway from:
# the path of a packed copy in the repository, a git URL, or its name in a registry.
name: Check the treebank
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Install Headway
        env:
          HEADWAY_PACKAGE: ${{ vars.HEADWAY_PACKAGE }}
        run: npm install --prefix "$RUNNER_TEMP/headway" "${HEADWAY_PACKAGE:?Set the variable HEADWAY_PACKAGE}"
      - name: Check
        run: '"$RUNNER_TEMP/headway/node_modules/.bin/headway" check --strict --format github ./*.conllu'
