"""Text to trees and networks, and back: one module a format. `reader` finds out which."""
