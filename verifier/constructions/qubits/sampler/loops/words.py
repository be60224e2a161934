"""Machine words: compiling, counting bits, and drawing them."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numba.extending import intrinsic, register_jitable

from verifier.algebra.floats import Array

Function = TypeVar("Function", bound=Callable[..., Any])
CHANCE, WORK = 0, 1


def compiled(function: Function) -> Function:
    dispatcher: object
    try:
        dispatcher = njit(cache=True, error_model="numpy")(function)
    except RuntimeError:  # No folder for the cache can be written.
        dispatcher = njit(error_model="numpy")(function)
    return cast(Function, dispatcher)


def helper(function: Function) -> Function:
    """For use by compiled functions only. It is compiled with them."""
    registered: object = register_jitable(error_model="numpy")(function)
    return cast(Function, registered)


def _bit_count(context: Any, word: Any) -> Any:
    return word(word), lambda context, builder, signature, arguments: builder.ctpop(arguments[0])


bit_count = cast(Callable[[int], int], intrinsic(_bit_count))


@helper
def mixed(word: int) -> int:
    """The output function of SplitMix64, by Steele, Lea and Flood."""
    own = np.uint64(word)
    own = (own ^ own >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    own = (own ^ own >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.int64(own ^ own >> np.uint64(31))  # type: ignore[return-value]


@helper
def random_word(state: Array) -> int:
    state[CHANCE] = np.int64(np.uint64(state[CHANCE]) + np.uint64(0x9E3779B97F4A7C15))
    return mixed(state[CHANCE])


@helper
def random_below(state: Array, bound: int) -> int:
    return (random_word(state) & 0x7FFFFFFF) * bound >> 31


@helper
def reduced(group: Array, size: int, x: int, z: int) -> tuple[int, int]:
    """Modulo a group. Each row is an operator, then its pivot bit, which later rows lack."""
    for row in range(size):
        taken = -((x & group[row, 2] | z & group[row, 3]) != 0)
        x ^= group[row, 0] & taken
        z ^= group[row, 1] & taken
    return x, z


@helper
def append(group: Array, size: int, x: int, z: int) -> None:
    """The operator must lie outside the group."""
    x, z = reduced(group, size, x, z)
    group[size, 0], group[size, 1] = x, z
    group[size, 2], group[size, 3] = x & -x, 0 if x else z & -z
