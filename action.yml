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
  upload:
    description: Whether to attach the HTML report to the run
    default: "true"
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
        UPLOAD: ${{ inputs.upload }}
        ARGS: ${{ inputs.args }}
      run: |
        set -o noglob
        case "$COMMENT" in
          true) ARGS="--comment $ARGS" ;;
          false) ;;
          *) echo "weightdiff: the input 'comment' must be true or false." >&2; exit 2 ;;
        esac
        case "$UPLOAD" in
          true) set -- --html-report "$RUNNER_TEMP/weightdiff.html" ;;
          false) ;;
          *) echo "weightdiff: the input 'upload' must be true or false." >&2; exit 2 ;;
        esac
        node "$GITHUB_ACTION_PATH/scripts/ci.mjs" --format summary "$@" $ARGS
    # github.com and Enterprise Server share no version of upload-artifact. A job fails at its start if it so much as
    # names one that its server lacks or has retired, whatever the step's `if`. A local action is read only when it runs.
    - name: Choose how to attach the report
      if: ${{ !cancelled() && inputs.upload == 'true' }}
      shell: bash
      run: |
        case "$GITHUB_SERVER_URL" in
          https://github.com | https://*.ghe.com) kind=cloud ;;
          *) kind=server ;;
        esac
        mkdir -p .weightdiff-upload
        cp "$GITHUB_ACTION_PATH/scripts/upload/$kind.yml" .weightdiff-upload/action.yml
    - name: Attach the report
      if: ${{ !cancelled() && inputs.upload == 'true' }}
      uses: ./.weightdiff-upload
      with:
        name: ${{ inputs.artifact }}
        path: ${{ runner.temp }}/weightdiff.html
    - name: Tidy the workspace
      if: ${{ always() && inputs.upload == 'true' }}
      shell: bash
      run: rm -rf .weightdiff-upload
