"""What a user can choose, as records that a call, a command, a page or a link can hold."""

from .choices import Ordering, Preparation
from .figure import FigureOptions
from .table_view import TableView
from .view import View

__all__ = ["FigureOptions", "Ordering", "Preparation", "TableView", "View"]
