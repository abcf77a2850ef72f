"""Executes the notebooks on the GoNB kernel, with no browser.

check    runs them at the smoke profile in a temporary result folder, and changes no file.
refresh  runs them as RESPBENCH_OUT and RESPBENCH_PROFILE say, and stores their outputs.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

FOLDER = Path(__file__).resolve().parents[1]
ROOT = FOLDER.parent
MOST_BYTES = 800_000

# A cell with this tag shows real recordings, which are not ours to publish.
UNSTORED = "remove-output"

# An absolute path of two parts or more, which is no part of an address, a unit or a tag.
PATH = re.compile(r"""(?<![^\s"'`(=>])/[\w.-]+/[\w.-]+""")
TIMING = re.compile(r"\b(took|expect about) (under )?\d|\babout \d+ \w+ left")


def execute(notebook: NotebookNode, cell_seconds: int | None) -> None:
    """Runs every cell, even after one has failed."""
    client = NotebookClient(
        notebook,
        kernel_name="gonb",
        extra_arguments=["-raw_error"],  # compilers' messages as text, not HTML
        timeout=cell_seconds,
        allow_errors=True,
        record_timing=False,
        coalesce_streams=True,  # a line may arrive in pieces
        resources={"metadata": {"path": str(FOLDER)}},
    )
    with tempfile.TemporaryFile() as log:
        try:
            client.execute(stderr=log)
        except Exception:
            log.seek(0)
            sys.stderr.buffer.write(log.read())
            raise


def outputs(notebook: NotebookNode) -> Iterator[tuple[int, NotebookNode]]:
    """Yields each output with its cell's number, from 1."""
    for number, cell in enumerate(notebook.cells, 1):
        for output in cell.get("outputs", []):
            yield number, output


def text(output: NotebookNode) -> str:
    """Returns all of an output but its images."""
    data = [v for kind, v in output.get("data", {}).items() if kind.startswith("text/")]
    return "\n".join([output.get("text", ""), output.get("evalue", ""), *data]).strip()


def unstored(cell: NotebookNode) -> bool:
    """Reports whether a cell's outputs must stay out of the repository."""
    return UNSTORED in cell.metadata.get("tags", [])


def failed(output: NotebookNode) -> bool:
    """Reports whether an output is an error, or was written to standard error."""
    return output.output_type == "error" or output.get("name") == "stderr"


def errors(notebook: NotebookNode) -> list[str]:
    """Lists the cells that failed.

    GoNB reports a program that panics or exits with another status than 0 as a
    success, and only prints that to standard error. So whatever is printed there counts.
    """
    found: dict[int, str] = {}
    for number, output in outputs(notebook):
        if failed(output):
            found[number] = found.get(number, f"cell {number} failed:") + "\n" + text(output)
    return list(found.values())


def blemishes(notebook: NotebookNode) -> list[str]:
    """Lists what must not be committed: errors, real recordings, a machine's paths and timings, and bulk."""
    found = errors(notebook)
    for number, cell in enumerate(notebook.cells, 1):
        if unstored(cell) and not all(failed(output) for output in cell.outputs):
            found.append(f"cell {number} is tagged {UNSTORED}, and holds an output")
    texts = [(number, text(output)) for number, output in outputs(notebook)]
    texts += [(number, cell.source) for number, cell in enumerate(notebook.cells, 1)]
    for number, words in texts:
        for what, pattern in (("path", PATH), ("timing", TIMING)):
            if match := pattern.search(words):
                found.append(f"cell {number} holds a {what}: {match.group()}")
    if (size := len(nbformat.writes(notebook))) > MOST_BYTES:
        found.append(f"it has {size} bytes, and the limit is {MOST_BYTES}")
    return found


def scrub(notebook: NotebookNode) -> None:
    """Drops what only served the run: progress that was cleared, the widgets' scripts, and plots of real recordings."""

    def lasting(output: NotebookNode) -> bool:
        words = text(output)
        return "image/png" in output.get("data", {}) or (words != "" and not words.startswith("<script>"))

    for cell in notebook.cells:
        keep = failed if unstored(cell) else lasting
        cell.metadata = {"tags": [UNSTORED]} if unstored(cell) else {}
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if keep(output)]


def run(path: Path, cell_seconds: int | None) -> NotebookNode:
    """Returns a notebook with new outputs."""
    print(f"executing {path.name}", file=sys.stderr, flush=True)
    notebook = nbformat.read(path, as_version=4)
    execute(notebook, cell_seconds)
    scrub(notebook)
    return notebook


def faults_of(paths: list[Path], notebooks: Iterable[NotebookNode]) -> list[str]:
    """Lists the notebooks' blemishes, each under its file's name."""
    return [f"{path.name}: {fault}" for path, notebook in zip(paths, notebooks, strict=True) for fault in blemishes(notebook)]


def check(paths: list[Path]) -> list[str]:
    """Also checks the committed outputs, and that notebooks use the cells that the command stored."""
    faults = [f"as saved, {fault}" for fault in faults_of(paths, (nbformat.read(path, as_version=4) for path in paths))]
    with tempfile.TemporaryDirectory() as out, tempfile.TemporaryDirectory() as no_data:
        os.environ.update(RESPBENCH_OUT=out, RESPBENCH_DATA=no_data, RESPBENCH_PROFILE="smoke", RESPBENCH_SEED="0")
        command = [str(ROOT / "bin/respbench"), "run", "--profile", "smoke", "--table", "accuracy", "--out", out]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            return [f"respbench run failed:\n{done.stderr}"]
        # A table's plan names its cells by their keys.
        plans = {path: path.read_bytes() for path in Path(out).glob("sheets/*.json")}
        with ProcessPoolExecutor(2) as pool:  # linking a cell keeps only one core busy
            faults += faults_of(paths, pool.map(partial(run, cell_seconds=600), paths))
        for path, stored in plans.items():
            if path.read_bytes() != stored:
                faults.append(f"{path.stem}: a notebook did not reuse the cells that respbench run stored")
    return faults


def refresh(paths: list[Path]) -> list[str]:
    """Stores the outputs of all notebooks, or of none."""
    cells = ROOT / os.environ.get("RESPBENCH_OUT", "results") / "cells"
    stored = set(cells.rglob("*.json"))
    notebooks = [run(path, cell_seconds=None) for path in paths]
    print(f"{len(set(cells.rglob('*.json')) - stored)} cells had to be trained", file=sys.stderr)
    if faults := faults_of(paths, notebooks):
        return [*faults, "no notebook was changed"]
    for path, notebook in zip(paths, notebooks, strict=True):
        nbformat.write(notebook, path)
    return []


def chosen(folder: Path, only: str) -> list[Path]:
    """Returns the notebooks that git tracks, or the one of that very name. A user's own are so left alone."""
    if only.endswith(".ipynb"):
        return [folder / only] if (folder / only).is_file() else []
    listed = subprocess.run(["git", "ls-files", "-z", "*.ipynb"], cwd=folder, stdout=subprocess.PIPE, text=True, check=False).stdout
    return sorted(folder / name for name in listed.split("\0") if name.startswith(only) and (folder / name).is_file())


def main() -> int:
    """Returns the exit status."""
    actions = {"check": check, "refresh": refresh}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=actions)
    parser.add_argument("--only", default="", metavar="START", help="only the notebooks whose names start so; an untracked one needs its whole name")
    arguments = parser.parse_args()
    paths = chosen(FOLDER, arguments.only)
    if not paths:
        parser.error(f"git tracks no notebook {arguments.only}* in {FOLDER}; give the whole name of one that is there")
    faults = actions[arguments.action](paths)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
