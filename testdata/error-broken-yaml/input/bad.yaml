type: object
properties:
  a: {type: string
  b: 1
