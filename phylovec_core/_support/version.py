"""The one place of the version. CITATION.cff repeats it."""

__version__ = "1.2.0"
