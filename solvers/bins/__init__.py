"""Loading by capacity alone."""
