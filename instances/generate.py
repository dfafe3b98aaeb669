#!/usr/bin/env python3
"""Writes the data files beside this script, or under the folder that is given.

Given a generator's name and its arguments instead, as in `generate.py plant 600 9 1234567`, it
prints that one instance.

The random numbers and the job shops follow E. Taillard, "Benchmarks for basic scheduling
problems", European Journal of Operational Research 64 (1993).
"""

import math
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

Item = TypeVar("Item")
Data = dict[str, object]
Point = tuple[int, int]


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


def listing(items: Iterable[str]) -> str:
    return "[\n" + "".join(f"    {item},\n" for item in items) + "]"


def record(**fields: object) -> str:
    return "(" + ", ".join(f"{name}: {value}" for name, value in fields.items()) + ")"


def enum(names: Iterable[str]) -> str:
    return "{" + ", ".join(names) + "}"


def changeovers(random: Random, families: int, low: int, high: int) -> str:
    return matrix([0 if a == b else random.between(low, high) for b in range(families)]
                  for a in range(families))


def plant(orders: int, machines_per_stage: int, seed: int) -> Data:
    """Orders pass five stages, and arrive somewhat faster than the slowest can work them off.

    A day has 96 quarters of an hour. The plant is open from 6:00 to 22:00, but for a break at noon.
    """
    # Each stage has a shortest and a longest time, and a crew.
    stages = {"Cut": (2, 6, 1), "Turn": (5, 13, 0), "Weld": (3, 9, 1), "Coat": (4, 10, 1),
              "Check": (2, 4, 1)}
    families = ["Frame", "Shaft", "Housing", "Bracket"]
    random = Random(seed)
    machines = [(stage, number + 1) for stage in stages for number in range(machines_per_stage)]
    last_release = 10 * orders // machines_per_stage
    days = 3 * last_release // 96 + 2

    def order() -> str:
        release = random.between(0, last_release)
        return record(release=release, due=release + random.between(40, 120),
                      weight=[1, 1, 2, 5][random.between(0, 3)],
                      family=families[random.between(0, len(families) - 1)])

    def operation(name: str, step: int, stage: str) -> str:
        shortest, longest, crew = stages[stage]
        usual = random.between(shortest, longest)
        able = random.shuffled(m for m in machines if m[0] == stage)[:random.between(2, 3)]
        return record(order=name, step=step, crew=crew,
                      duration=[usual + random.between(0, 2) if m in able else 0 for m in machines])

    names = [f"Order{number + 1}" for number in range(orders)]
    return {
        "Machine": enum(f"{stage}{number}" for stage, number in machines),
        "Family": enum(families),
        "Order": enum(names),
        "horizon": 96 * days,
        "operators": 3 * machines_per_stage,
        "orders": listing(order() for _ in names),
        "operations": listing(operation(name, step, stage)
                              for name in names for step, stage in enumerate(stages, 1)),
        "closed": listing(record(start=96 * day + start, length=length) for day in range(days)
                          for start, length in [(0, 24), (48, 2), (88, 8)]),
        "setup": changeovers(random, len(families), 1, 3),
    }


def parallel_machines(jobs: int, machines: int, seed: int) -> Data:
    random = Random(seed)
    setups = [random.between(1, 50) for _ in range(jobs * jobs * machines)]
    return {
        "n_jobs": jobs,
        "n_machines": machines,
        "duration": matrix([random.between(50, 150) for _ in range(machines)] for _ in range(jobs)),
        "setup": f"array3d(1..{jobs}, 1..{jobs}, 1..{machines}, {setups})",
    }


def flow_shop(jobs: int, machines: int, seed: int) -> Data:
    random = Random(seed)
    return {
        "n_jobs": jobs,
        "n_machines": machines,
        "duration": matrix([random.between(1, 99) for _ in range(jobs)] for _ in range(machines)),
    }


def just_in_time(jobs: int, machines: int, seed: int) -> Data:
    """The due dates are spread over about the time that the work takes."""
    families = 5
    random = Random(seed)
    usual = [random.between(10, 40) for _ in range(jobs)]
    return {
        "n_jobs": jobs,
        "n_machines": machines,
        "n_families": families,
        "duration": matrix([time + random.between(0, 10) for _ in range(machines)]
                           for time in usual),
        "family": [random.between(1, families) for _ in usual],
        "due": [time + random.between(0, 35 * jobs // machines) for time in usual],
        "early_cost": [random.between(1, 3) for _ in usual],
        "late_cost": [random.between(2, 9) for _ in usual],
        "setup_time": changeovers(random, families, 3, 12),
        "setup_cost": changeovers(random, families, 20, 90),
    }


def prize_tour(cities: int, seed: int) -> Data:
    """The trip may be about half as long as the shortest one through all cities."""
    random = Random(seed + 1)
    spacing = 1000 // math.isqrt(cities)
    return tour(cities, seed) | {
        "prize": [random.between(0, 3 * spacing) for _ in range(cities)],
        "longest_trip": 400 * math.isqrt(cities) + 500,
    }


def sites(random: Random, customers: int, side: int) -> list[Point]:
    """The depot is in the middle of a square. About half of the customers live in towns."""
    def near(centre: Point, reach: int) -> Point:
        return (centre[0] + random.between(-reach, reach),
                centre[1] + random.between(-reach, reach))

    depot = (side // 2, side // 2)
    towns = [near(depot, side * 2 // 5) for _ in range(math.isqrt(customers) // 2 + 1)]
    return [depot] + [near(towns[random.between(0, len(towns) - 1)], side // 15)
                      if random.between(0, 1) else near(depot, side // 2) for _ in range(customers)]


def routing(places: list[Point], vehicles: int, capacity: int, **columns: list[int]) -> Data:
    columns = {"x": [x for x, _ in places], "y": [y for _, y in places]} | columns
    return {"n_customers": len(places) - 1, "n_vehicles": vehicles, "capacity": capacity} | {
        name: f"array1d(0..{len(places) - 1}, {values})" for name, values in columns.items()
    }


def deliveries(customers: int, stops_per_route: int, seed: int) -> Data:
    """There are enough vehicles to load the customers in any order."""
    random = Random(seed)
    demand = [0] + [random.between(5, 25) for _ in range(customers)]
    capacity = 15 * stops_per_route + 10
    vehicles = sum(demand) // (capacity - max(demand) + 1) + 1
    return routing(sites(random, customers, 1000), vehicles, capacity, demand=demand)


def timed_routing(random: Random, places: list[Point], routes: list[list[int]],
                  demand: list[int]) -> Data:
    """Fits windows and a capacity around the given routes, which are then a solution."""
    service = [0] + [100] * (len(places) - 1)
    ready, due = [0] * len(places), [0] * len(places)
    capacity = 0
    for route in routes:
        time, load = random.between(0, 600), 0
        for here, there in zip([0] + route, route + [0]):
            time += service[here] + math.ceil(10 * math.dist(places[here], places[there]))
            load += demand[there]
            capacity = max(capacity, load)
            ready[there] = max(0, time - random.between(100, 900)) if there else 0
            due[there] = max(due[there], time + random.between(100, 900))
    due[0] = max(due)
    return routing(places, len(routes) + 1, capacity, demand=demand, ready=ready, due=due,
                   service=service)


def sectors(places: list[Point], customers: Iterable[int], size: int) -> list[list[int]]:
    """Groups the customers by their direction from the depot."""
    x, y = places[0]
    swept = sorted(customers, key=lambda c: math.atan2(places[c][1] - y, places[c][0] - x))
    return [swept[first:first + size] for first in range(0, len(swept), size)]


def time_windows(customers: int, stops_per_route: int, seed: int) -> Data:
    random = Random(seed)
    places = sites(random, customers, 100)
    demand = [0] + [random.between(5, 25) for _ in range(customers)]
    return timed_routing(random, places, sectors(places, range(1, customers + 1), stops_per_route),
                         demand)


def pickups(parcels: int, parcels_per_route: int, seed: int) -> Data:
    """Each customer with an odd number sends a parcel to the next."""
    random = Random(seed)
    places = sites(random, 2 * parcels, 100)
    weights = [random.between(5, 25) for _ in range(parcels)]
    demand = [0] + [sign * weight for weight in weights for sign in (1, -1)]

    def route(senders: list[int]) -> list[int]:
        stops = random.shuffled(senders * 2)
        return [sender + (sender in stops[:place]) for place, sender in enumerate(stops)]

    groups = sectors(places, range(1, 2 * parcels, 2), parcels_per_route)
    return timed_routing(random, places, [route(senders) for senders in groups], demand)


def roster(nurses: int, days: int, shifts: int, seed: int) -> Data:
    """Shifts rotate forwards, and the last is longer. The cover needs about all that can work."""
    random = Random(seed)
    staff, kinds = range(nurses), range(1, shifts + 1)
    duties = [days * random.between(3, 4) // 7 for _ in staff]

    def sets(members: Iterable[Iterable[int]]) -> str:
        return "[" + ", ".join("{" + ", ".join(map(str, own)) + "}" for own in members) + "]"

    def requests() -> str:
        return matrix([random.between(1, nurses), random.between(1, days),
                       random.between(1, shifts), random.between(1, 3)]
                      for _ in range(1 + nurses * days // 8))

    usual = sum(duties) // (days * shifts)
    return {
        "n_nurses": nurses,
        "n_days": days,
        "n_shifts": shifts,
        "minutes": [600 if kind == shifts else 480 for kind in kinds],
        "cannot_follow": sets(range(1, kind) for kind in kinds),
        "most_of_shift": matrix([days // 7 if kind == shifts else days * random.between(1, 4) // 4
                                 if kind > 1 else days for kind in kinds] for _ in staff),
        "most_minutes": [480 * (count + 1) for count in duties],
        "least_minutes": [480 * (count - 1) for count in duties],
        "longest_run": [random.between(5, 6) for _ in staff],
        "shortest_run": [random.between(1, 2) for _ in staff],
        "shortest_rest": [random.between(1, 2) for _ in staff],
        "most_weekends": [days // 14 + random.between(0, 1) for _ in staff],
        "leave": sets(sorted({random.between(1, days) for _ in range(days // 14)}) for _ in staff),
        "wanted": requests(),
        "unwanted": requests(),
        "needed": matrix([usual + random.between(0, 1) for _ in kinds] for _ in range(days)),
        "under_weight": matrix([100] * shifts for _ in range(days)),
        "over_weight": matrix([1] * shifts for _ in range(days)),
    }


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
    "tour/tiny.dzn": (tour, 7, 435889894),
    "plant/tiny.dzn": (plant, 3, 2, 447213595),
    "plant/60.dzn": (plant, 12, 3, 452769256),
    "plant/100.dzn": (plant, 20, 2, 458257569),
    "machines/tiny.dzn": (parallel_machines, 5, 2, 469041575),
    "machines/20x3.dzn": (parallel_machines, 20, 3, 479583152),
    "flow_shop/tiny.dzn": (flow_shop, 5, 3, 489897948),
    "flow_shop/20x5.dzn": (flow_shop, 20, 5, 873654221),
    "deliveries/tiny.dzn": (deliveries, 5, 3, 509901951),
    "deliveries/30.dzn": (deliveries, 30, 8, 519615242),
    "time_windows/tiny.dzn": (time_windows, 5, 3, 529150262),
    "time_windows/30.dzn": (time_windows, 30, 6, 538516480),
    "just_in_time/tiny.dzn": (just_in_time, 5, 2, 547722557),
    "just_in_time/30x3.dzn": (just_in_time, 30, 3, 556776436),
    "prize_tour/tiny.dzn": (prize_tour, 7, 565685424),
    "prize_tour/50.dzn": (prize_tour, 50, 574456264),
    "pickups/tiny.dzn": (pickups, 3, 2, 583095189),
    "pickups/15.dzn": (pickups, 15, 4, 591607978),
    "blocking/tiny.dzn": (job_shop, 4, 3, 655743852, 663324958),
    "blocking/10x5.dzn": (job_shop, 10, 5, 670820393, 678232998),
    "no_wait/tiny.dzn": (job_shop, 4, 3, 608276253, 616441400),
    "no_wait/10x5.dzn": (job_shop, 10, 5, 624499799, 632455532),
    "roster/tiny.dzn": (roster, 3, 7, 2, 640312423),
    "roster/20x28.dzn": (roster, 20, 28, 3, 648074069),
}


def data_text(generate: Callable[..., Data], *arguments: int) -> str:
    lines = [f"% Written by generate.py: {generate.__name__}{arguments}"]
    lines += [f"{parameter} = {value};" for parameter, value in generate(*arguments).items()]
    return "\n".join(lines) + "\n"


def main() -> None:
    if len(sys.argv) > 2:
        generators = {generate.__name__: generate for generate, *_ in INSTANCES.values()}
        if sys.argv[1] not in generators:
            sys.exit(f"{sys.argv[1]} is none of the generators: {', '.join(generators)}")
        print(data_text(generators[sys.argv[1]], *map(int, sys.argv[2:])), end="")
        return
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    for name, recipe in INSTANCES.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(data_text(*recipe))


if __name__ == "__main__":
    main()
