"""First fit decreasing with stops and zones, from section 4 of Kumar, Rao and Tirupati."""

from solvers.bins.bounds.quick import fewest_bins
from solvers.bins.named.lineup import by_falling_size, fleet, with_priorities
from solvers.bins.packing import LEFT
from solvers.bins.run import Run, bin_method
from solvers.bins.stowage import first_fit, packing_of, stow


@bin_method
def solve(run: Run) -> None:
    """Starts with as many bins as the bound asks for, and doubles their number for as long as units stay out.

    A bin at the end changes nothing in those before it. So only the units that stayed out are tried again, and the
    plan is the same as with one more bin at a time.
    """
    problem, bins = run.problem, fleet(run.problem)
    for units in with_priorities(run, by_falling_size(problem)):
        stowage, count = stow(problem, bins), fewest_bins(problem, problem.wanted)
        while first_fit(problem.tables, stowage._replace(types=bins[:count]), units, run.budget.flag):
            if count >= len(bins) or run.budget.over:
                break
            units, count = units[stowage.bin_of[units] == LEFT], 2 * count
        run.offer(packing_of(problem, stowage))
