"""Makes the calls that the official Python client makes, and reads the answers as it does."""

import json
import os
import re
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = [os.environ["LAZULI_PROGRAM"], "--allow-multiple-assignments", "--json-stream"]
SOLVE = ["--output-mode", "json", "--output-time", "--output-objective", "--statistics"]
MODEL = """
    int: n;
    var 1..n: x;
    var set of 1..2: s;
    constraint card(s) = 2;
    solve maximize x;
    output ["x is \\(x)"];
"""


def of_type(messages, kind):
    return [message for message in messages if message["type"] == kind]


class PythonClient(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        [self.solver] = json.loads(subprocess.check_output([*PROGRAM, "--solvers-json"]))
        self.command = [*PROGRAM, "--solver", f"{self.solver['id']}@{self.solver['version']}"]

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return str(self.folder / name)

    def messages(self, *arguments, status=0):
        result = subprocess.run([*self.command, *arguments], capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return [json.loads(line) for line in result.stdout.splitlines()]

    def test_the_first_version_is_that_of_minizinc(self):
        text = subprocess.check_output([PROGRAM[0], "--version"], text=True)
        self.assertEqual(re.search(r"version (\d+\.\d+\.\d+)", text)[1], "2.10.0")

    def test_the_solver_declares_the_flags_that_the_client_asks_for(self):
        self.assertLessEqual({"-a", "-n", "-f", "-p", "-r"}, set(self.solver["stdFlags"]))

    def test_every_release_of_the_client_asks_for_intermediate_solutions(self):
        # Some do so only if exactly one of the two flags is declared.
        self.assertEqual(len({"-a", "-i"} & set(self.solver["stdFlags"])), 1)
        model = "var 1..10: x; solve :: int_search([x], input_order, indomain_min) maximize x;"
        messages = self.messages(*SOLVE, "--intermediate-solutions", self.file("model.mzn", model))
        self.assertEqual(len(of_type(messages, "solution")), 10)

    def test_an_explanation_and_a_profile_come_as_statistics(self):
        model = self.file("model.mzn", "var 1..3: x;\nconstraint x * x = 5;")
        statistics = {}
        messages = self.messages(*SOLVE, "--explain", "--profile", model)
        for message in of_type(messages, "statistics"):
            statistics.update(message["statistics"])
        self.assertIn("x * x = 5", statistics["explanation"])
        self.assertIn("Constraints made", statistics["profile"])

    def test_a_solution_holds_exactly_the_names_of_the_interface(self):
        model = self.file("model.mzn", MODEL)
        [interface] = self.messages("--model-interface-only", model)
        self.assertEqual(interface["input"], {"n": {"type": "int"}})
        self.assertEqual((interface["method"], interface["has_output_item"]), ("max", True))
        messages = self.messages(
            *SOLVE, "--output-output-item", "--intermediate-solutions", "--parallel", "2",
            "--random-seed", "7", "--free-search", "--time-limit", "60000", "-O", "2", "--verbose",
            model, self.file("data.json", '{"n": 5}'))
        last = of_type(messages, "solution")[-1]
        values = last["output"]["json"]
        self.assertEqual(set(values), {*interface["output"], "_objective", "_output"})
        self.assertEqual((values["x"], values["_objective"], values["_output"]), (5, 5, "x is 5"))
        self.assertIsInstance(last["time"], int)
        self.assertEqual(of_type(messages, "status")[0]["status"], "OPTIMAL_SOLUTION")
        self.assertEqual(of_type(messages, "statistics")[0]["statistics"]["method"], "maximize")

    def test_the_number_of_solutions_is_heeded(self):
        model = self.file("model.mzn", "var 1..4: x;")
        for flags, count in [(["--all-solutions"], 4), (["--num-solutions", "3"], 3)]:
            self.assertEqual(len(of_type(self.messages(*SOLVE, *flags, model), "solution")), count)

    def test_a_checker_reports_before_its_solution(self):
        checker = self.file("model.mzc.mzn", 'int: x; output ["saw \\(x)"];')
        messages = self.messages(*SOLVE, self.file("model.mzn", "var 3..3: x;"), checker)
        at = messages.index(of_type(messages, "solution")[0])
        self.assertEqual(messages[at - 1]["output"]["raw"], "saw 3")

    def test_an_error_says_what_it_is(self):
        for text, what in [("var x", "syntax error"), ('int: x = "a";', "type error"),
                           ('include "lost.mzn";', "include error"),
                           ('constraint assert(false, "no");', "assertion failed")]:
            [error] = self.messages(*SOLVE, self.file("model.mzn", text), status=1)
            self.assertEqual((error["type"], error["what"]), ("error", what))

    def test_compiling_writes_flatzinc_and_statistics(self):
        fzn, ozn = self.file("flat.fzn", ""), self.file("flat.ozn", "")
        messages = self.messages("--compile", "--statistics", "--fzn", fzn, "--ozn", ozn,
                                 self.file("model.mzn", MODEL), self.file("data.dzn", "n = 5;"))
        self.assertIn("flatTime", of_type(messages, "statistics")[0]["statistics"])
        self.assertIn("maximize", Path(fzn).read_text())

    def test_cancelling_leaves_whole_lines(self):
        model = self.file("model.mzn", "array[1..40] of var 1..9: x;")
        with subprocess.Popen([*self.command, "--all-solutions", model],
                              stdout=subprocess.PIPE) as process:
            first = process.stdout.readline()
            process.terminate()
            messages = [json.loads(line) for line in [first, *process.stdout]]
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(messages, of_type(messages, "solution"))
