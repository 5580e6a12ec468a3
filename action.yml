name: weightdiff
description: Review a pull request's changes to Substrate weights, comment on it, and fail on an error
branding: { icon: bar-chart-2, color: purple }
inputs:
  token:
    description: Reads the request and comments on it
    default: ${{ github.token }}
  comment:
    description: Whether to comment on the request
    default: "true"
  args:
    description: More flags for `weightdiff compare commits`, split at spaces and line breaks
    default: ""
  artifact:
    description: The name under which the HTML report is attached
    default: weightdiff-report
runs:
  using: composite
  steps:
    - name: Review the weights
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        COMMENT: ${{ inputs.comment }}
        ARGS: ${{ inputs.args }}
      run: |
        set -o noglob
        case "$COMMENT" in
          true) ARGS="--comment $ARGS" ;;
          false) ;;
          *) echo "weightdiff: the input 'comment' must be true or false." >&2; exit 2 ;;
        esac
        node "$GITHUB_ACTION_PATH/scripts/ci.mjs" --format summary --html-report "$RUNNER_TEMP/weightdiff.html" $ARGS
    - name: Attach the report
      if: ${{ !cancelled() }}
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}
        path: ${{ runner.temp }}/weightdiff.html
        if-no-files-found: ignore
        overwrite: true
