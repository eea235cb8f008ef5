"""The lessons and the gallery as static pages, which need no server."""
