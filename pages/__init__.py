"""One script a page. `widgets.frame` lists them."""
