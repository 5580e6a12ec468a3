name: Upload on Enterprise Server
description: A step of the weightdiff Action, whose action.yml says why it stands apart
inputs:
  name: { description: The artifact's name, required: true }
  path: { description: The file to attach, required: true }
runs:
  using: composite
  steps:
    # The only version that Enterprise Server supports. Its deprecation does not apply there.
    - uses: actions/upload-artifact@v3
      with:
        name: ${{ inputs.name }}
        path: ${{ inputs.path }}
        if-no-files-found: ignore
