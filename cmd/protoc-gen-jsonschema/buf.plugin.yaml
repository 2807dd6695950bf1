version: v1
# Replace the host and the organization with your own before you push.
name: buf.example.com/acme/jsonschema
plugin_version: v0.1.0
description: JSON Schema for ProtoJSON, with protovalidate rules.
