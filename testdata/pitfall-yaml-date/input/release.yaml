# A date that is not quoted is still a string.
type: object
additionalProperties: false
properties:
  released: &day
    type: string
    default: 2024-05-01
  retired:
    <<: *day
    description: When support ends.
  country:
    enum: [no, se]
