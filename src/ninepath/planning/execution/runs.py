"""One pass over the rows, here or on an executor, for the functions and the commands alike."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, Generic, Protocol, TypeVar, runtime_checkable

from ninepath.errors import InputWarning, counted
from ninepath.network.kept import attach
from ninepath.planning.execution.batches import Batch, Job, Renderer, Work, run_here
from ninepath.planning.execution.interrupts import Interrupted
from ninepath.planning.inputs.entries import Entries
from ninepath.planning.results import drawable_parts, keep_unread
from ninepath.planning.tally import Tally

Whole = TypeVar("Whole")
Progress = Callable[[int, int], object]


@runtime_checkable
class Narrator(Protocol):
    """A progress callback that can also show words, where a count of rows would say little."""

    def tell(self, state: str) -> None: ...


class Run(ABC, Generic[Whole]):
    """It keeps only totals, so that a command can stream any number of rows."""

    def __init__(self, job: Job, entries: Entries, *, in_order: bool = False) -> None:
        self.job = job
        self.entries = entries
        self.in_order = in_order
        """Each row depends on those before it, so no executor can help."""
        self.tally = Tally()
        self.done = 0

    @abstractmethod
    def whole(self, results: tuple[Any, ...]) -> Whole:
        """The plan or the audit so far."""

    @property
    def is_partial(self) -> bool:
        return self.done < self.entries.total

    def warnings(self) -> tuple[str, ...]:
        return tuple(self.entries.warnings())

    def stream(
        self,
        executor: object,
        renderers: Sequence[Renderer],
        take: Callable[[Batch], None],
        progress: Progress | None,
    ) -> None:
        def deliver(batch: Batch) -> None:
            # A batch that could not be written does not count as done.
            take(batch)
            self.tally.merge(batch.tally)
            self.done += batch.size
            if progress:
                progress(self.done, self.entries.total)

        work = Work(self.job, renderers)
        if executor is None or self.in_order:
            run_here(work, self.entries.rows, deliver)
        else:
            from ninepath.planning.execution import executors

            executors.check_is_executor(executor)
            executors.run_on(executor, work, self.entries.rows, deliver)

    def collect(self, executor: object, progress: Progress | None) -> Whole:
        results: list[Any] = []
        errors: list[str] = []

        def take(batch: Batch) -> None:
            # Anew, as results that come from a worker have lost it.
            for result, unread in zip(batch.rendered[0], batch.unread, strict=True):
                keep_unread(result, unread)
                for part in drawable_parts(result):
                    attach(part, self.job.network)
            results.extend(batch.rendered[0])
            errors.extend(batch.errors)

        try:
            self.stream(executor, [list], take, progress)
        except KeyboardInterrupt:
            raise Interrupted(self.whole(tuple(results))) from None
        bad = [f"{counted(len(errors), 'bad row')}, not answered. {errors[0]}"] if errors else []
        for message in (*self.warnings(), *bad):
            warnings.warn(message, InputWarning, stacklevel=3)
        return self.whole(tuple(results))
