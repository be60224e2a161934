"""The options that split a search for light logical operators."""

from argparse import ArgumentParser


def add_jobs(parser: ArgumentParser) -> None:
    split = "split a long search for light logical operators over N processes (default: 1)"
    parser.add_argument("--jobs", type=int, metavar="N", help=split)
    parser.add_argument("--scheduler", metavar="ADDRESS", help="split it over this Dask cluster")
