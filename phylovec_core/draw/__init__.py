"""Pictures of results: layout, colours, figures, and the data for the browser's player."""
