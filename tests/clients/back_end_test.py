"""The official MiniZinc flattens, and has Lazuli solve."""

import os
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def minizinc(*arguments, model=None):
    environment = {**os.environ, "MZN_SOLVER_PATH": str(ROOT / "share/minizinc/solvers")}
    return subprocess.check_output(["minizinc", "--solver", "lazuli", *arguments], input=model,
                                   env=environment, cwd=ROOT / "instances", text=True)


class BackEnd(unittest.TestCase):
    def test_a_job_shop_is_proved(self):
        output = minizinc("job_shop/job_shop.mzn", "job_shop/6x6.dzn")
        self.assertTrue(output.endswith("makespan = 482\n----------\n==========\n"), output)

    def test_globals_reach_the_solver_whole(self):
        flat = minizinc("-c", "--no-output-ozn", "--output-fzn-to-stdout", "rcpsp/rcpsp.mzn",
                        "rcpsp/15.dzn")
        self.assertIn("constraint lazuli_cumulative", flat)

    def test_improving_solutions_are_shown_when_asked_for(self):
        model = "var 1..3: x; solve :: int_search([x], input_order, indomain_min) maximize x;"
        self.assertEqual(minizinc("-i", "-", model=model).count("----------\n"), 3)
        self.assertEqual(minizinc("-i", "-", model="var 1..3: x;").count("----------\n"), 1)

    def test_all_solutions_are_listed(self):
        model = ('include "all_different.mzn"; array[1..4] of var 1..4: x;'
                 'constraint all_different(x);')
        output = minizinc("-a", "-", model=model)
        self.assertEqual(output.count("----------\n"), 24)
        self.assertTrue(output.endswith("==========\n"))
