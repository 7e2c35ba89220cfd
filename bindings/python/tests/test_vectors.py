"""Every function gives the bits of `amm vectors`, and the errors of `amm batch`.

`cargo xtask bindings` writes the two files beside this folder, for both formats.
"""

import importlib
import json
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

import pytest

from amm_math import AmmError

FOLDER = Path(__file__).parents[2]
CATALOG = json.loads(subprocess.check_output(["amm", "list", "--json"]))["functions"]
CASES: dict[str, list[tuple[dict[str, str], dict[str, Any]]]] = defaultdict(list)
for lines in zip(
    *((FOLDER / name).read_bytes().splitlines() for name in ["vectors.jsonl", "answers.jsonl"]), strict=True
):
    vector, answer = map(json.loads, lines)
    CASES[vector["function"]].append((vector, answer))


@pytest.mark.parametrize("entry", CATALOG, ids=lambda entry: entry["id"])
def test_a_function_agrees_with_rust(entry: dict[str, Any]) -> None:
    model, name = entry["id"].split(".")
    function = getattr(importlib.import_module(f"amm_math.{model}"), name)
    inputs, outputs = ([number["name"] for number in entry[key]] for key in ["inputs", "outputs"])
    if entry["outputs"][0]["unit"] == "real":
        answer = json.loads(subprocess.check_output([*entry["example"].split(), "--json"]))
        example = {x["name"]: float(x["example"].replace("%", "e-2")) for x in entry["inputs"]}
        assert function(**example) == answer["outputs"][outputs[0]]["reference"]
        return

    assert CASES[entry["id"]]
    for vector, answer in CASES[entry["id"]]:
        arguments = {name: int(vector.get(f"{name}.raw", vector[name])) for name in inputs}
        # WAD is the default.
        ratios = {} if vector.get("ratios") == "wad" else {"ratios": "q64"}
        expected = {name: vector[f"{name}.fixed"] for name in outputs}
        if "error" in expected.values():
            with pytest.raises(AmmError) as refusal:
                function(**arguments, **ratios)
            assert (refusal.value.kind, str(refusal.value)) == (answer["error"]["kind"], answer["error"]["message"])
        else:
            result = function(**arguments, **ratios)
            results = result._asdict() if len(outputs) > 1 else {outputs[0]: result}
            assert results == {name: int(digits) for name, digits in expected.items()}, vector


def test_the_vectors_have_both_formats_and_every_kind_of_error() -> None:
    cases = [case for cases in CASES.values() for case in cases]
    assert {vector.get("ratios") for vector, _ in cases} == {None, "wad"}
    kinds = {answer["error"]["kind"] for _, answer in cases if "error" in answer}
    assert kinds == {"invalid_input", "insufficient_reserves", "overflow", "division_by_zero"}
