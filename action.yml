name: Trailnote
description: Preview each pull request, keep a release pull request open, and tag and publish the release when it is merged.
branding: { icon: map, color: green }

inputs:
  token:
    description: The token for the forge's API. Pushes use the checkout's credentials, and this token if those fail.
    default: ${{ github.token }}
  args:
    description: Flags for every command, such as --workspaces. They are split at spaces, and quotes have no meaning.
    default: ""
  pre:
    description: Propose a prerelease with this id, such as rc.
    default: ""
  publish:
    description: With false, a merged release is tagged and not published.
    default: "true"
  command:
    description: One command to run in place of the usual ones, such as "check origin/main..HEAD".
    default: ""
  working-directory:
    description: Where the repository is checked out.
    default: .

outputs:
  released:
    description: true if this run, in any attempt, tagged a release, else false.
    value: ${{ steps.run.outputs.released }}
  version:
    description: The release's version. Empty if the packages have different versions.
    value: ${{ steps.run.outputs.version }}
  tag:
    description: The release's tag. Empty if there are several.
    value: ${{ steps.run.outputs.tag }}
  tags:
    description: All of the release's tags, separated by spaces.
    value: ${{ steps.run.outputs.tags }}
  releases:
    description: A JSON list of each package, version and tag.
    value: ${{ steps.run.outputs.releases }}
  request:
    description: The number of the open release pull request, if there is one.
    value: ${{ steps.run.outputs.request }}
  request-url:
    description: The URL of that pull request.
    value: ${{ steps.run.outputs.request-url }}

runs:
  using: composite
  steps:
    - name: Build Trailnote
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -d apps/cli/dist ]; then
          npm ci --ignore-scripts --include=dev --no-audit --no-fund
          TURBO_TELEMETRY_DISABLED=1 npm run build
        fi

    - name: Run Trailnote
      id: run
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        TRAILNOTE_ACTION_TOKEN: ${{ inputs.token }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_PRE: ${{ inputs.pre }}
        INPUT_PUBLISH: ${{ inputs.publish }}
        INPUT_COMMAND: ${{ inputs.command }}
      run: node "$GITHUB_ACTION_PATH/apps/cli/action.js"
