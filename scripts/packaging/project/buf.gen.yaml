version: v2
inputs:
  - directory: proto
plugins:
  - local: protoc-gen-piqits
    out: by-buf
