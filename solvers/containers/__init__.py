"""Loading boxes into containers in three dimensions."""
