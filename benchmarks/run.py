"""Run benchmarks and print the table of the manual's performance page.

Usage: python benchmarks/run.py [TOPIC ...], where a topic names a file bench_TOPIC.py. Default: all.
"""

import importlib
import sys
from pathlib import Path


def main(topics: list[str]) -> int:
    known = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))
    if unknown := set(topics) - set(known):
        raise SystemExit(f"no benchmark {', '.join(sorted(unknown))}; the topics are {', '.join(known)}")
    missed = 0
    for topic in topics or known:
        print(f"\n## {topic.capitalize()}\n")
        print("| work | z2z4 | peer or baseline | ratio | target | met |\n|---|---|---|---|---|---|")
        for row in importlib.import_module(f"bench_{topic}").rows():
            verdict = {True: "yes", False: "**no**", None: ""}[row.met]
            print(
                "| " + " | ".join(cell.replace("|", "\\|") for cell in (*row[:-1], verdict)) + " |",
                flush=True,
            )
            missed += row.met is False
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
