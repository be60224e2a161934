"""Search for the best bound on K, make it exact, and print only what the checker accepted."""

from argparse import ArgumentParser, Namespace

from verifier.bounds.result import Bound
from verifier.certificate.writing import Document, save
from verifier.cli import options
from verifier.cli.console import print_json, print_theorem, progress_display
from verifier.deciding.bound import bound
from verifier.kernel.errors import Undecided

EXAMPLE = "macwilliams bound su3:2,2 --depth 2 -o bound.json"


def configure(parser: ArgumentParser) -> None:
    options.add_space(parser)
    options.add_error_model(parser)
    options.add_constraints(parser)
    best = "take the lowest bound of all the methods that apply and fit the limits"
    parser.add_argument("--best", action="store_true", help=best)
    options.add_class(parser)
    options.add_fresh(parser)
    options.add_output(parser, "the certificate of the bound")
    parser.add_argument(
        "--feasible-output",
        metavar="FILE",
        help="write the exact solution that proves the bound to be the program's best",
    )
    parser.add_argument(
        "--unique-output",
        metavar="FILE",
        help="for a linear program, write a proof that this solution is its only one",
    )
    options.add_timeout(parser, "the search; then exit 3 with a weaker bound")
    options.add_json(parser)


def _optimality(result: Bound, only_two_copies: bool) -> str:
    if result.bound == 0:
        return "No such code exists, so no bound is lower."
    if result.optimal and result.feasible_certificate is None:
        return "A single state is such a code, so no bound is lower."
    if result.optimal and result.method in ("erasure", "support"):
        solution = f"it has a solution at K = {result.bound}"
        return f"The two-copy program proves nothing lower: {solution}."
    if result.optimal:
        program = "program" if only_two_copies else "two-copy program"
        return (
            f"This is proved to be the {program}'s best: it has a solution at K = {result.bound}."
        )
    if only_two_copies:
        fault = f"no exact solution at K = {result.bound}"
        return f"This is not proved to be the program's best: {fault}."
    return "It is the lowest bound that the search found, and is not proved to be the lowest."


def _report(result: Bound, decided: bool, arguments: Namespace) -> None:
    if arguments.json:
        summary: Document = {"bound": result.bound, "optimal": result.optimal, "decided": decided}
        summary |= {"method": result.method, "might_lower": list(result.might_lower)}
        summary |= {"class": result.theorem.code_class}
        print_json({**summary, "space": result.theorem.space, "statement": str(result.theorem)})
        return
    uses_every_method = arguments.best or arguments.stabilizer or arguments.css
    only_two_copies = arguments.copies == 2 and not uses_every_method
    print_theorem(result.theorem)
    print(_optimality(result, only_two_copies))
    if not only_two_copies:
        print(f"Method: {result.method}")
    if result.might_lower:
        print(f"A stronger program might lower it: try {' or '.join(result.might_lower)}.")


def run(arguments: Namespace) -> int:
    options.require_outputs(arguments.output, arguments.feasible_output, arguments.unique_output)
    try:
        with progress_display() as progress:
            result = bound(
                arguments.space,
                arguments.depth,
                detect=arguments.detect,
                shadow=arguments.shadow,
                pure=arguments.pure,
                copies=arguments.copies,
                best=arguments.best,
                stabilizer=arguments.stabilizer,
                css=arguments.css,
                fresh=arguments.fresh,
                timeout=arguments.timeout,
                progress=progress,
            )
    except Undecided as failure:
        if isinstance(failure.partial, Bound):
            _report(failure.partial, False, arguments)
            options.save_unless_present(failure.partial.certificate, arguments.output)
        elif arguments.json:
            print_json({"bound": None, "optimal": False, "decided": False})
        raise
    if arguments.output is not None:
        save(result.certificate, arguments.output)
    _report(result, True, arguments)
    if arguments.feasible_output is not None:
        save(_solution(result), arguments.feasible_output)
    if arguments.unique_output is not None:
        # It needs NumPy, which takes longer to load than an erasure bound does to prove.
        from verifier.bounds.two_copies.uniqueness import prove_unique

        save(prove_unique(_solution(result)), arguments.unique_output)
    return 0


def _solution(result: Bound) -> Document:
    if result.feasible_certificate is None:
        raise Undecided(f"there is no exact solution at K = {result.bound} to write")
    return result.feasible_certificate
