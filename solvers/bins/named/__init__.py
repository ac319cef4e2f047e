"""The methods and bounds of three papers, one in each file. docs/bin-methods.md lists the departures."""
