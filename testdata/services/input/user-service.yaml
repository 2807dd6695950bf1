id: User
service:
  calls:
    - get: user
      description: Finds one user.
      input: { id: Integer }
      required: true
      resp: User
    - get: users
      resp: User[]
    - set: invite
      input: Invitation
      required: true
      resp: User
definitions:
  Invitation:
    type: object
    required: [email]
    additionalProperties: false
    properties:
      email: { type: string }
      role: { $ref: Role, default: read-only }
      address: { $ref: "Shared#/definitions/Address" }
