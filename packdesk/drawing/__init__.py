"""QPainter pictures of loads and bars, for both screen and paper."""
