# Checks a treebank on each pull request, and shows the problems that the request brings in beside the changed lines.
# The run's summary says what has changed, and its artifact changes-as-trees shows the trees.
# Put this file into .github/workflows of your working repository. UD allows no such folder in its own.
# Then set the repository's variable HEADWAY_PACKAGE to what npm can install Headway from: the path of a packed copy in
# the repository, such as ./tools/headway.tgz, a git URL, or its name in a registry.
name: Check the treebank
on: pull_request
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          # A pull request is checked out as a merge, whose first parent is the branch that it goes into.
          fetch-depth: 2
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Install Headway
        env:
          HEADWAY_PACKAGE: ${{ vars.HEADWAY_PACKAGE }}
        run: |
          package="${HEADWAY_PACKAGE:?Set the variable HEADWAY_PACKAGE}"
          if [ -e "$package" ]; then package="$(realpath "$package")"; fi
          npm install --prefix "$RUNNER_TEMP/headway" "$package"
      - name: Check
        run: '"$RUNNER_TEMP/headway/node_modules/.bin/headway" check . --since HEAD^1 --format github'
      - name: Describe the changes
        if: ${{ !cancelled() }}
        # The exit code is 1 whenever something has changed.
        run: |
          headway="$RUNNER_TEMP/headway/node_modules/.bin/headway"
          "$headway" diff . --since HEAD^1 --format markdown >> "$GITHUB_STEP_SUMMARY" || [ $? = 1 ]
          "$headway" diff . --since HEAD^1 --format html --out "$RUNNER_TEMP/changes.html" || [ $? = 1 ]
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: changes-as-trees
          path: ${{ runner.temp }}/changes.html
