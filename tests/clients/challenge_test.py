"""The entry for the MiniZinc Challenge, laid out as in its image, under the official MiniZinc."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMON = {"intermediate": True, "output-mode": "dzn", "output-objective": True}
CLASSES: dict[str, dict[str, object]] = {"fixed": {}, "free": {"-f": True}, "parallel": {"-p": 8},
                                         "open": {"-f": True, "-p": 8}}
# MiniZinc 2.6 has no tuples, so only Lazuli's own compiler can read this.
MODEL = """
    tuple(int, int): limits;
    var limits.1..limits.2: x;
    solve :: int_search([x], input_order, indomain_min) maximize x;
"""


class Entry(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.home = Path(folder.name)
        program = self.home / "prefix/bin/lazuli"
        program.parent.mkdir(parents=True)
        program.write_text('#!/bin/sh\necho "$*" >arguments\nexec "$LAZULI_PROGRAM" "$@"\n')
        program.chmod(0o755)
        subprocess.check_call([ROOT / "packaging/challenge/enter", self.home / "prefix", self.home])
        (self.home / "common.mpc").write_text(json.dumps(COMMON))
        for name, flags in CLASSES.items():
            options: dict[str, object] = {"param-file": "common.mpc", **flags}
            (self.home / f"{name}.mpc").write_text(json.dumps(options))

    def solve(self, name: str, model: str, data: str) -> str:
        (self.home / "model.mzn").write_text(model)
        (self.home / "data.dzn").write_text(data)
        environment = {**os.environ, "HOME": str(self.home), "MEMORY_LIMIT": "10000"}
        return subprocess.check_output(["minizinc", f"{name}.mpc", "model.mzn", "data.dzn"],
                                       cwd=self.home, env=environment, text=True).rstrip()

    def test_each_class_gets_its_flags_and_proves_the_optimum(self) -> None:
        for name, flags in CLASSES.items():
            output = self.solve(name, MODEL, "limits = (1, 5);")
            self.assertRegex(output, r"x = 5;\n_objective = 5;\n-{10}\n={10}$")
            arguments = (self.home / "arguments").read_text()
            self.assertIn("-i --memory-limit 9000 ", arguments)
            self.assertEqual(" -f " in arguments, "-f" in flags, arguments)
            self.assertEqual(" -p 8 " in arguments, "-p" in flags, arguments)

    def test_the_fixed_class_prints_each_improvement_of_the_annotated_search(self) -> None:
        output = self.solve("fixed", MODEL, "limits = (1, 5);")
        self.assertEqual(re.findall(r"_objective = (\d+);", output), ["1", "2", "3", "4", "5"])

    def test_satisfaction_gets_one_answer(self) -> None:
        model = "int: n; var 1..3: x; constraint x > n;"
        for name in CLASSES:
            self.assertRegex(self.solve(name, model, "n = 1;"), r"^x = [23];\n-{10}$")
            self.assertEqual(self.solve(name, model, "n = 3;"), "=====UNSATISFIABLE=====")
