#!/usr/bin/env python3
"""Writes the data files beside this script, or under the folder that is given.

The random numbers and the job shops follow E. Taillard, "Benchmarks for basic scheduling
problems", European Journal of Operational Research 64 (1993).
"""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")
Data = dict[str, object]


class Random:
    """Taillard's linear congruential generator."""

    MODULUS = 2**31 - 1
    MULTIPLIER = 16807

    def __init__(self, seed: int) -> None:
        self.seed = seed

    def between(self, low: int, high: int) -> int:
        self.seed = self.seed * self.MULTIPLIER % self.MODULUS
        return low + int(self.seed / self.MODULUS * (high - low + 1))

    def shuffled(self, given: Iterable[Item]) -> list[Item]:
        items = list(given)
        for i in range(len(items)):
            other = self.between(i, len(items) - 1)
            items[i], items[other] = items[other], items[i]
        return items


def matrix(rows: Iterable[Iterable[int]]) -> str:
    lines = (", ".join(f"{value:2}" for value in row) for row in rows)
    return "[|\n    " + " |\n    ".join(lines) + " |]"


def job_shop(jobs: int, machines: int, time_seed: int, machine_seed: int) -> Data:
    times, routes = Random(time_seed), Random(machine_seed)
    return {
        "job_count": jobs,
        "machine_count": machines,
        "duration": matrix([times.between(1, 99) for _ in range(machines)] for _ in range(jobs)),
        "machine": matrix(routes.shuffled(range(1, machines + 1)) for _ in range(jobs)),
    }


def rcpsp(tasks: int, resources: int, seed: int) -> Data:
    """Each task precedes up to two later ones, and needs about half of the resources."""
    random = Random(seed)
    precedences = {(task, random.between(task + 1, tasks))
                   for task in range(1, tasks) for _ in range(random.between(0, 2))}
    return {
        "task_count": tasks,
        "capacity": [random.between(12, 18) for _ in range(resources)],
        "duration": [random.between(1, 10) for _ in range(tasks)],
        "demand": matrix([random.between(0, 1) * random.between(1, 9) for _ in range(resources)]
                         for _ in range(tasks)),
        "precedence": matrix(sorted(precedences)),
    }


def flexible_job_shop(jobs: int, steps: int, machines: int, seed: int) -> Data:
    """Each operation can run on one to three machines."""
    random = Random(seed)

    def durations() -> list[int]:
        able = random.shuffled(range(machines))[:random.between(1, 3)]
        return [random.between(1, 20) if machine in able else 0 for machine in range(machines)]

    return {
        "job_count": jobs,
        "step_count": steps,
        "machine_count": machines,
        "durations": matrix(durations() for _ in range(jobs * steps)),
    }


def latin_square(order: int, given_percent: int, seed: int) -> Data:
    """Shuffles a cyclic square by switching cycles between rows, and empties most of its cells."""
    random = Random(seed)
    square = [[(row + column) % order + 1 for column in range(order)] for row in range(order)]
    for _ in range(order**2):
        one, other = random.shuffled(square)[:2]
        column = random.between(0, order - 1)
        cycle = [column]
        while other[cycle[-1]] != one[column]:
            cycle.append(one.index(other[cycle[-1]]))
        for column in cycle:
            one[column], other[column] = other[column], one[column]
        square = [list(cells) for cells in zip(*square)]
    return {
        "order": order,
        "given": matrix([cell if random.between(1, 100) <= given_percent else 0 for cell in row]
                        for row in square),
    }


def light_up(size: int, wall_percent: int, seed: int) -> Data:
    """Puts lamps on dark cells until all is lit, and numbers about half of the walls."""
    white, blank_wall = -1, 5
    steps = [(0, 1), (1, 0), (0, -1), (-1, 0)]
    random = Random(seed)
    cells = [(row, column) for row in range(size) for column in range(size)]
    floor = {cell for cell in cells if random.between(1, 100) > wall_percent}
    lamps, lit = set(), set()
    for cell in random.shuffled(sorted(floor)):
        if cell in lit:
            continue
        lamps.add(cell)
        for down, right in steps:
            row, column = cell
            while (row, column) in floor:
                lit.add((row, column))
                row, column = row + down, column + right

    def mark(row: int, column: int) -> int:
        if (row, column) in floor:
            return white
        count = sum((row + down, column + right) in lamps for down, right in steps)
        return count if random.between(0, 1) else blank_wall

    return {
        "size": size,
        "board": matrix([mark(row, column) for column in range(size)] for row in range(size)),
    }


def tomography(size: int, seed: int) -> Data:
    """The projections of a random picture."""
    random = Random(seed)
    black = [(row, column) for row in range(size) for column in range(size) if random.between(0, 1)]

    def projection(lines: int, line_of: Callable[[int, int], int]) -> list[int]:
        return [sum(line_of(*cell) == line for cell in black) for line in range(lines)]

    return {
        "size": size,
        "in_row": projection(size, lambda row, column: row),
        "in_column": projection(size, lambda row, column: column),
        "in_rising": projection(2 * size - 1, lambda row, column: row + column),
        "in_falling": projection(2 * size - 1, lambda row, column: row - column + size - 1),
    }


def assignment(size: int, seed: int) -> Data:
    random = Random(seed)
    return {
        "size": size,
        "cost": matrix([random.between(1, 99) for _ in range(size)] for _ in range(size)),
    }


def knapsack(dimensions: int, items: int, seed: int) -> Data:
    """Values follow weights, and half of the weight fits, as in Chu and Beasley (1998)."""
    random = Random(seed)
    weights = [[random.between(1, 1000) for _ in range(items)] for _ in range(dimensions)]
    return {
        "value": [sum(item) // dimensions + random.between(0, 500) for item in zip(*weights)],
        "capacity": [sum(row) // 2 for row in weights],
        "weight": matrix(weights),
    }


def set_covering(rows: int, columns: int, percent: int, seed: int) -> Data:
    """A column covers this percentage of the rows, as in Beasley (1987)."""
    random = Random(seed)
    covers = (sorted(random.shuffled(range(1, columns + 1))[:columns * percent // 100])
              for _ in range(rows))
    return {
        "cost": [random.between(1, 100) for _ in range(columns)],
        "covers": "[\n" + "".join(f"    {{{str(row)[1:-1]}}},\n" for row in covers) + "]",
    }


def min_cost_flow(nodes: int, arcs_per_node: int, seed: int) -> Data:
    """The supplies are those of a random flow."""
    random = Random(seed)
    supply = [0] * nodes
    arcs = []
    for source in range(nodes):
        others = (node for node in range(nodes) if node != source)
        for target in random.shuffled(others)[:arcs_per_node]:
            capacity = random.between(10, 99)
            flow = random.between(0, capacity)
            supply[source] += flow
            supply[target] -= flow
            arcs.append([source + 1, target + 1, capacity, random.between(1, 99)])
    return {"supply": supply, "arc": matrix(arcs)}


def tour(cities: int, seed: int) -> Data:
    random = Random(seed)
    return {axis: [random.between(0, 999) for _ in range(cities)] for axis in "xy"}


# Each file's generator, and then its arguments.
INSTANCES: dict[str, tuple[Any, ...]] = {
    "job_shop/6x6.dzn": (job_shop, 6, 6, 123456789, 987654321),
    "job_shop/10x10.dzn": (job_shop, 10, 10, 314159265, 271828182),
    "job_shop/ta01.dzn": (job_shop, 15, 15, 840612802, 398197754),
    "rcpsp/15.dzn": (rcpsp, 15, 2, 141421356),
    "rcpsp/30.dzn": (rcpsp, 30, 4, 173205080),
    "flexible_job_shop/4x3.dzn": (flexible_job_shop, 4, 3, 4, 223606797),
    "flexible_job_shop/10x5.dzn": (flexible_job_shop, 10, 5, 6, 161803398),
    "latin_square/10.dzn": (latin_square, 10, 45, 244948974),
    "latin_square/35.dzn": (latin_square, 35, 56, 264575131),
    "light_up/7.dzn": (light_up, 7, 20, 282842712),
    "light_up/60.dzn": (light_up, 60, 12, 316227766),
    "tomography/8.dzn": (tomography, 8, 331662479),
    "tomography/18.dzn": (tomography, 18, 346410161),
    "assignment/100.dzn": (assignment, 100, 360555127),
    "knapsack/5x100.dzn": (knapsack, 5, 100, 374165738),
    "set_covering/200x1000.dzn": (set_covering, 200, 1000, 2, 387298334),
    "min_cost_flow/100.dzn": (min_cost_flow, 100, 8, 412310562),
    "tour/50.dzn": (tour, 50, 424264068),
}


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    for name, (generate, *arguments) in INSTANCES.items():
        lines = [f"% Written by generate.py: {generate.__name__}{tuple(arguments)}"]
        lines += [f"{parameter} = {value};" for parameter, value in generate(*arguments).items()]
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
