"""Two trees face to face, laid out for print: the figure of a comparison and its caption."""
