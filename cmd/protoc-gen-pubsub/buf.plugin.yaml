version: v1
# Replace the host and the organization with your own before you push.
name: buf.example.com/acme/pubsub
plugin_version: v0.1.0
description: Self-contained Google Pub/Sub schemas.
