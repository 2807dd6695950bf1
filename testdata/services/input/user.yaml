id: User
description: Someone who can sign in.
type: object
required: [id, role]
additionalProperties: false
properties:
  id: { type: integer }
  email: { type: string, format: email }
  role: { $ref: Role }
  contact:
    oneOf:
      - type: string
      - $ref: "Shared#/definitions/Address"
