openapi: 3.0.3
info: { title: Zoo, version: "1" }
paths: {}
components:
  schemas:
    Pet:
      type: object
      required: [id, petType]
      properties:
        id: { type: integer, format: int64, readOnly: true }
        petType: { type: string }
        nickname: { type: string, nullable: true }
      discriminator:
        propertyName: petType
        mapping: { kitty: "#/components/schemas/Cat" }
    Cat:
      allOf:
        - $ref: "#/components/schemas/Pet"
        - type: object
          properties:
            lives: { type: integer, format: int32, default: 9 }
    Dog:
      description: A dog.
      allOf:
        - $ref: "#/components/schemas/Pet"
        - type: object
          properties:
            keeper:
              nullable: true
              allOf: [{ $ref: "#/components/schemas/zoo.Keeper" }]
    zoo.Keeper:
      type: object
      properties:
        id: { $ref: "#/components/schemas/Id" }
    Pets:
      type: array
      items: { $ref: "#/components/schemas/Pet" }
    Id: { type: string, format: uuid }
