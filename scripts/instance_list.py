"""Reads a list of instances: tab-separated, with paths taken from the list's own folder."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Instance:
    name: str  # empty if the list has no such column
    files: list[str]  # the model, then its data


def read_list(path: Path) -> list[Instance]:
    with path.open(newline="") as lines:
        return [Instance(row.get("name", ""), files_of(row, path.parent))
                for row in csv.DictReader(lines, delimiter="\t")]


def files_of(row: dict[str, str], folder: Path) -> list[str]:
    return [str(folder / name) for name in [row["model"], *row["data"].split()]]
