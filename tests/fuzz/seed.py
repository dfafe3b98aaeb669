"""Fills a fuzzer's corpus from the project's own tests, and writes its dictionary.

usage: seed.py LAZULI TARGET FOLDER
"""

import ast
import re
import subprocess
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
ADJACENT_STRINGS = re.compile(r'(?:"(?:[^"\\\n]|\\.)*"\s*)+')
LOOKS_LIKE = {"mzn": r"(?s).*\b(var|constraint|output|int|enum)\b.*;", "dzn": r"\w+ = .*;",
              "json": r"\s*[{\[]\"", "fzn": r"(?s).*constraint \w+\(.*solve", "cnf": r"(?s).*p cnf",
              "list": r"(?s).*model\t", "result": r'\{"format"', "proof": r"lazuli-certificate"}
WORDS = {"list": "name goal best proved model data min max sat unsat yes no m.mzn d.dzn",
         "result": "unknown solved optimal unsatisfiable unbounded crash error rubbish rejected "
                   "undecided none null 1e308 -9223372036854775808",
         "proof": "]= >= <= != ~x 2305843009213693952 4611686018427387906"}


def strings_in_tests():
    for path in sorted(TESTS.rglob("*.c")):
        for match in ADJACENT_STRINGS.finditer(path.read_text().replace("'\"'", "")):
            try:
                text = ast.literal_eval(f"({match[0]})")
            except SyntaxError:
                continue
            quoted = re.findall(r"(?:echo|printf) '([^']*)'", text)
            yield from (part.replace("\\n", "\n").replace("\\t", "\t") for part in quoted)
            if not quoted:
                yield text


def library_models():
    for path in sorted(TESTS.glob("library/cases/*.txt")):
        for given, call in re.findall(r"(?s)given: (.*?)\ncall: (.*?)\nmeans:", path.read_text()):
            yield f'include "globals.mzn";\n{given}\nconstraint {call};\n'


def compiled(program, model):
    return subprocess.run([program, "-c", "--output-to-stdout", "-"], input=model, text=True,
                          capture_output=True, check=False).stdout


def texts_for(program, target):
    yield from (path.read_text(errors="replace")
                for path in sorted(TESTS.glob(f"fuzz/samples/{target}/*")))
    yield from (text for text in strings_in_tests() if re.match(LOOKS_LIKE[target], text))
    if target == "mzn":
        yield from library_models()
    if target == "fzn":
        yield from (compiled(program, model) for model in library_models())


def main():
    program, target, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
    (folder / "corpus").mkdir(parents=True, exist_ok=True)
    texts = [text for text in texts_for(program, target) if len(text) < 2000]
    for number, text in enumerate(texts):
        (folder / "corpus" / f"seed_{number}").write_text(text, errors="replace")
    words = set(re.findall(r"[a-z][a-z_0-9]{1,30}", " ".join(texts)))
    words |= {*WORDS.get(target, "").split(), "9223372036854775807", "4294967296", "infinity"}
    (folder / "dictionary").write_text("".join(f'"{word}"\n' for word in sorted(words)))


if __name__ == "__main__":
    main()
