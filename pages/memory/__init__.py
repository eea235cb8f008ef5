"""How Compare, Tree sets and Network remember a visitor's work."""
