version: v2
plugins:
  - local: ["node", "dist/bin/protoc-gen-jsonschema-avro.cjs"]
    out: gen
    strategy: all
