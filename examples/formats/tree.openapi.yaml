openapi: 3.0.3
info: { title: Orchard, version: "1" }
paths: {}
components:
  schemas:
    Tree:
      description: A tree and its branches.
      type: object
      required: [name]
      properties:
        name: { type: string, minLength: 1 }
        height: { type: number, nullable: true }
        branches:
          type: array
          items: { $ref: "#/components/schemas/Tree" }
