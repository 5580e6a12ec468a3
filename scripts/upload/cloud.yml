name: Upload on github.com and ghe.com
description: A step of the weightdiff Action, whose action.yml says why it stands apart
inputs:
  name: { description: The artifact's name, required: true }
  path: { description: The file to attach, required: true }
runs:
  using: composite
  steps:
    - uses: actions/upload-artifact@v7
      with:
        name: ${{ inputs.name }}
        path: ${{ inputs.path }}
        if-no-files-found: ignore
        overwrite: true
