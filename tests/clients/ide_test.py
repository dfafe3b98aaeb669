"""Replays the commands of the MiniZinc IDE, and reads the answers as it does."""

import base64
import json
import os
import subprocess
import tempfile
import unittest
import zlib
from pathlib import Path
from typing import Any

PROGRAM = os.environ["LAZULI_PROGRAM"]
MODEL = """int: n;
var 1..n: x;
var 1..n: y;
constraint x * y <= 2 * n;
solve :: int_search([x], input_order, indomain_min) maximize x;
output ["x is \\(x)"];
"""
CHECKER = 'int: n; int: x; output [if x = n then "best" else "poor" endif];'
Message = dict[str, Any]


def of_type(messages: list[Message], kind: str) -> list[Message]:
    return [message for message in messages if message["type"] == kind]


class Ide(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        self.model = self.file("project/model.mzn", MODEL)
        self.data = self.file("project/three.dzn", "n = 3;")
        [solver] = json.loads(self.run_program("--solvers-json"))
        self.solver = f"{solver['id']}@{solver['version']}"

    def file(self, name: str, text: str) -> str:
        path = self.root / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return str(path)

    def run_program(self, *arguments: str, text: str = "", status: int = 0) -> str:
        result = subprocess.run([PROGRAM, *arguments], cwd=self.root / "project", input=text,
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout

    def configuration(self, options: Message) -> str:
        options = {"solver": self.solver, "intermediate-solutions": True, **options}
        return self.file("temporary/mzn_ide.mpc", json.dumps(options))

    def start(self, options: Message, *arguments: str, text: str = "",
              status: int = 0) -> list[Message]:
        output = self.run_program("--json-stream", "--param-file-no-push",
                                  self.configuration(options), *arguments, text=text, status=status)
        return [json.loads(line) for line in output.splitlines()]

    def test_a_saved_configuration_finds_its_solver(self) -> None:
        self.assertEqual([json.loads(self.run_program("--solver-json", self.solver))],
                         json.loads(self.run_program("--solvers-json")))

    def test_a_check_places_its_errors_in_the_editor(self) -> None:
        self.assertEqual(self.start({}, "--model-check-only", "-", text=MODEL), [])
        [error] = self.start({}, "--model-check-only", "-", text="int: n;\nvar 1..m: x;", status=1)
        self.assertEqual(error["location"], {"filename": "stdin", "firstLine": 2, "firstColumn": 8,
                                             "lastLine": 2, "lastColumn": 8})

    def test_a_solve_asks_for_the_missing_data_and_shows_each_solution(self) -> None:
        interface = self.run_program("--param-file", self.configuration({}),
                                     "--model-interface-only", self.model)
        self.assertEqual(list(json.loads(interface)["input"]), ["n"])
        options = {"time-limit": 60000, "output-time": True, "output-objective": True, "-O": 2,
                   "random-seed": "7", "solver-statistics": True, "compiler-statistics": True}
        messages = self.start(options, self.model, "-D", "n = 3")
        self.assertEqual([each["output"]["default"] for each in of_type(messages, "solution")],
                         ["x is 1", "x is 2", "x is 3"])
        self.assertEqual(of_type(messages, "status")[0]["status"], "OPTIMAL_SOLUTION")

    def test_a_saved_configuration_has_its_paths_in_its_own_folder(self) -> None:
        self.file("saved/two.dzn", "n = 2;")
        output = self.run_program(
            "--json-stream", "--push-working-directory", str(self.root / "saved"),
            "--param-file-no-push", self.configuration({"data": "two.dzn"}),
            "--pop-working-directory", "model.mzn")
        self.assertEqual(json.loads(output.splitlines()[-2])["output"]["default"], "x is 2")

    def test_a_compile_gives_flatzinc_that_can_be_run(self) -> None:
        flat = str(self.root / "temporary/model.fzn")
        self.assertEqual(self.start({}, "-c", "-o", flat, self.model, self.data), [])
        self.assertIn("x = 3;", of_type(self.start({}, flat), "solution")[-1]["output"]["dzn"])

    def test_a_profiled_compile_accounts_for_each_line(self) -> None:
        flat = str(self.root / "temporary/model.fzn")
        timing, paths = self.start({}, "-c", "-o", flat, self.model, self.data,
                                   "--output-paths-to-stdout", "--output-detailed-timing")
        self.assertEqual((timing["type"], paths["type"]), ("profiling", "paths"))
        self.assertIn((self.model, 4),
                      [(line["filename"], line["line"]) for line in timing["entries"]])
        places = {("constraintIndex" in entry, *entry["path"].split("|")[:2])
                  for entry in paths["paths"]}
        self.assertLessEqual({(False, self.model, "2"), (False, self.model, "3"),
                              (True, self.model, "4")}, places)

    def verdicts(self, checker: str) -> list[str]:
        reports = of_type(self.start({}, self.model, self.data, checker), "checker")
        return [each["output"]["default"] for report in reports for each in report["messages"]]

    def test_a_solve_with_a_checker_as_written_and_as_compiled(self) -> None:
        checker = self.file("project/model.mzc.mzn", CHECKER)
        compiled = checker.removesuffix(".mzn")
        self.assertEqual(self.verdicts(checker), ["poor", "poor", "best"])
        self.run_program("--compile-solution-checker", checker)
        packed = Path(compiled).read_text()
        self.assertEqual((packed[0], zlib.decompress(base64.b64decode(packed[1:])).decode()),
                         ("@", CHECKER))
        self.assertEqual(self.verdicts(compiled), ["poor", "poor", "best"])
        Path(compiled).unlink()
        subprocess.check_call(["minizinc", "--compile-solution-checker", checker])
        self.assertEqual(self.verdicts(compiled), ["poor", "poor", "best"])
