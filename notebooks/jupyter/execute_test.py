"""Shows, on the real kernel, that each way in which a cell can fail is caught."""

import subprocess
import tempfile
import unittest
from pathlib import Path

import execute
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output

FAILING = {
    "%%\nfmt.Println(missing)": "undefined: missing",
    "%%\nif {": "missing condition",
    '%%\npanic("on purpose")': "panic: on purpose",
    "%%\nos.Exit(3)": "exit status 3",
    "%%\nsyscall.Kill(os.Getpid(), syscall.SIGKILL)": "signal: killed",
    "!false": "exit status 1",
    "%no_such_command": "no_such_command",
}


def showing(html: str) -> NotebookNode:
    """Returns a notebook whose one cell has displayed html."""
    return new_notebook(cells=[new_code_cell(outputs=[new_output("display_data", {"text/html": html})])])


class Execute(unittest.TestCase):
    """The checks of execute.py."""

    def test_every_failure_is_caught_and_no_success(self) -> None:
        sources = [*FAILING, '%%\nfmt.Println("no error")']
        notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
        execute.execute(notebook, cell_seconds=300)
        errors = execute.errors(notebook)
        self.assertEqual(len(errors), len(FAILING), errors)
        for error, cause in zip(errors, FAILING.values(), strict=True):
            self.assertIn(cause, error)
        self.assertEqual(execute.text(notebook.cells[-1].outputs[0]), "no error")

    def test_paths_timings_and_bulk_are_refused(self) -> None:
        for html in ("<p>/home/ada/results</p>", "wrote /srv/x/y.csv", "simulating took 3 s", "x" * execute.MOST_BYTES):
            self.assertEqual(len(execute.blemishes(showing(html))), 1, html[:40])
        self.assertEqual(execute.blemishes(showing("<td>60/20/80 in 12.8 s</td> https://go.dev/doc/go1")), [])

    def test_scrubbing_keeps_only_what_can_be_read(self) -> None:
        for html, kept in (("", 0), ("<script>connect()</script>", 0), ("<table></table>", 1)):
            notebook = showing(html)
            execute.scrub(notebook)
            self.assertEqual(len(notebook.cells[0].outputs), kept, html)

    def test_real_recordings_are_never_stored_and_their_errors_are_caught(self) -> None:
        notebook = showing("<img>")
        cell = notebook.cells[0]
        cell.metadata.tags = [execute.UNSTORED]
        self.assertEqual(len(execute.blemishes(notebook)), 1)
        cell.outputs.append(new_output("stream", name="stderr", text="on purpose"))
        execute.scrub(notebook)
        self.assertEqual((len(cell.outputs), cell.metadata.tags), (1, [execute.UNSTORED]))
        self.assertEqual(execute.blemishes(notebook), ["cell 1 failed:\non purpose"])

    def test_a_users_notebook_is_taken_only_by_its_whole_name(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            ours, theirs = Path(name, "8-ours.ipynb"), Path(name, "8-ours-Copy1.ipynb")
            ours.touch()
            theirs.touch()
            for command in (["init", "--quiet"], ["add", ours.name]):
                subprocess.run(["git", *command], cwd=name, check=True)
            for only, want in (("", [ours]), ("8", [ours]), ("9", []), (theirs.name, [theirs]), ("absent.ipynb", [])):
                self.assertEqual(execute.chosen(Path(name), only), want, only)


if __name__ == "__main__":
    unittest.main()
