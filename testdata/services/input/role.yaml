id: Role
enum: [admin, read-only]
