"""Reads what a solver has printed, and finds answers that contradict each other."""

import re
import subprocess
from dataclasses import dataclass

DZN_FLAGS = ["--output-mode", "dzn", "--output-objective"]


@dataclass
class Answer:
    way: str
    output: str
    cost: float | None  # the objective to minimise; 0 for a mere solution
    is_proved: bool
    error: str = ""


def sign_of_objective(program: str, files: list[str]) -> int:
    interface = subprocess.run([program, "--model-interface-only", *files],
                               capture_output=True, text=True, check=True).stdout
    return -1 if '"method": "max"' in interface else 1


def parse_number(text: str) -> float:
    return int(text) if re.fullmatch(r"-?\d+", text) else float(text)


def read_answer(way: str, output: str, sign: int) -> Answer:
    """The output is that of one solution under DZN_FLAGS."""
    objective = re.search(r"\b_objective = (.*);", output)
    cost = None
    if "----------" in output:
        cost = sign * parse_number(objective[1]) if objective else 0
    is_proved = re.search(r"^=====(UNSATISFIABLE)?=====$", output, re.MULTILINE)
    return Answer(way, output, cost, bool(is_proved) or (cost is not None and not objective))


def contradicts(found: Answer, proof: Answer) -> bool:
    return proof.is_proved and found.cost is not None and (
        proof.cost is None or found.cost < proof.cost)


def faults_in(answers: list[Answer]) -> list[str]:
    faults = [f"{answer.way} failed with {answer.error}" for answer in answers if answer.error]
    return faults + [f"{proof.way} proves {proof.cost}, but {found.way} finds {found.cost}"
                     for proof in answers for found in answers if contradicts(found, proof)]
