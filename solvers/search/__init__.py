"""What every method shares: the budget, the keeper of the best solution and the kernel decorators."""
