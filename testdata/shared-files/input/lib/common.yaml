$defs:
  Money:
    $anchor: money
    type: object
    additionalProperties: false
    required: [cents, currency]
    properties:
      cents: { type: integer }
      currency: { enum: [EUR, USD], default: EUR }
  Unused:
    type: object
    additionalProperties: false
    properties:
      note: { type: string }
