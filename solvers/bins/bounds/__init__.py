"""Lower limits on the cost that need no search over the contents of bins."""
