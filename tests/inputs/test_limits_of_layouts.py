"""Each layout stops at a limit on its size, and on its depth if it has brackets."""

import re

import numpy as np
import pytest

from tests.inputs.samples import TEXTS
from tests.inputs.test_texts import saved
from verifier import InvalidInput, load_code, override_limits
from verifier.inputs.layouts.catalogue import CATALOGUE, layout_of
from verifier.inputs.layouts.markup.content import Content

SAMPLES = {layout_of(Content.of(text)).name: text.encode() for text in reversed(TEXTS)}
SAMPLES["NumPy"] = saved(np.save, np.eye(4, 8, dtype=int))
DEEP = "[" * 5000 + "1" + "]" * 5000
NESTED = {
    "JSON": '{"hx": ' + DEEP + "}",
    "JSON with a comment": '{"hx": /* deep */' + DEEP + "}",
    "a dictionary": "{'hx': " + DEEP + "}",
    "sections": '{"code": ' * 500 + "{}" + "}" * 500,
    "metadata": '{"meta": ' * 500 + "{}" + "}" * 500,
    "an amplitude": '{"codewords": [{"00": ' + DEEP[4500:-4500] + "}]}",
    "parts": '{"re": ' + DEEP[4500:-4500] + ', "im": ' + DEEP[4500:-4500] + "}",
    "YAML": "n: 4\nh:\n" + "- " * 5000 + "1",
    "Qiskit": "PauliList(" + DEEP + ")",
    "a spreadsheet": f"n,k,H\n4,2,{DEEP}",
    "kets": "|0> = " + "{" * 5000 + "|00>" + "}" * 5000,
    "decimals": DEEP.replace("1", "0.6, 0.8, 0, 0"),
    "text": DEEP,
}


@pytest.mark.parametrize("name", [layout.name for layout in CATALOGUE])
@pytest.mark.parametrize("limit", ["file_bytes", "entries"])
def test_size(write, name, limit):
    path = write(SAMPLES[name])
    with override_limits(**{limit: 10}), pytest.raises(InvalidInput, match=f"the limit {limit}"):
        load_code(path)


@pytest.mark.parametrize("name", NESTED)
def test_depth(cli, write, name):
    result = cli("enumerate", write(NESTED[name]))
    assert result.status == 2
    assert re.search("limit nesting|nesting is too deep|nesting depth", result.err)
