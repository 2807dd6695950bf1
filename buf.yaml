version: v2
modules:
  - path: examples/proto
