version: v2
plugins:
  - local: ["node", "dist/bin/protoc-gen-jsonschema-avro.js"]
    out: gen
    strategy: all
