"""The three-copy program of a claim."""

from verifier.kernel.programs.qubits import QubitProgram
from verifier.kernel.programs.scope import three_copy_factor
from verifier.kernel.programs.spins import SpinProgram
from verifier.kernel.programs.symmetric import SymmetricProgram
from verifier.kernel.programs.three_copies import ThreeCopyProgram
from verifier.kernel.spaces.setting import Setting


def three_copy_program(setting: Setting, size: int) -> ThreeCopyProgram:
    factor = three_copy_factor(setting.space)
    if factor.family == "qudits":
        return QubitProgram(setting, size)
    return SpinProgram(setting, size) if factor.q == 2 else SymmetricProgram(setting, size, factor)
