"""The methods of the papers, under their own names."""
