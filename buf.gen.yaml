version: v2
inputs:
  - directory: examples/addressbook
plugins:
  # In a project of your own: `local: protoc-gen-piqits`.
  - local: [node, bin/protoc-gen-piqits.js]
    out: examples/addressbook/gen
