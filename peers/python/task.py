"""What the driver asks for, and what a peer offers in return."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np


@dataclass
class Task:
    """A task as ../task.go describes it, whose input files lie in folder."""

    kind: str
    settings: dict[str, Any]
    folder: Path

    def read(self, name: str, dtype: str) -> np.ndarray:
        return np.fromfile(self.folder / name, dtype)


# Does the task's operation the given number of times, and returns the last answer.
Run = Callable[[int], Any]

# A peer's ways of doing a task, by name. Each has been compiled when it is yielded.
Variants = Iterator[tuple[str, Run]]


def repeated(operation: Callable[[], Any]) -> Run:
    def run(count: int) -> Any:
        for _ in range(count - 1):
            operation()
        return operation()

    return run
