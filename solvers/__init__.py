"""Numbers in, numbers out: no Qt, files, names or units."""
