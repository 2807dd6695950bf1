id: Shared
definitions:
  Address:
    type: object
    additionalProperties: false
    properties:
      city: { type: string }
