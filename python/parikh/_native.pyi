from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, Literal, Self, final

__all__ = [
    "VERSION",
    "Batch",
    "Chunks",
    "FileSearch",
    "Job",
    "Numbering",
    "Problem",
    "Run",
    "Search",
    "answer_rows",
    "audit",
    "main",
    "walk",
]

VERSION: str

@final
class Job:
    IS_MATCH: ClassVar[Job]
    FIND: ClassVar[Job]
    COUNT: ClassVar[Job]
    FIND_ALL: ClassVar[Job]
    SPANS: ClassVar[Job]
    PACK: ClassVar[Job]
    REGIONS: ClassVar[Job]
    LONGEST: ClassVar[Job]
    COVER: ClassVar[Job]
    def __int__(self) -> int: ...

@final
class Numbering:
    def __new__(
        cls,
        kind: str,
        named: Sequence[Hashable],
        ignore_case: bool,
        ignore_accents: bool,
        letters: bool,
    ) -> Self: ...
    def spell(self, symbols: Iterable[Hashable]) -> bytes: ...

@final
class Search:
    def __new__(
        cls, numbering: Numbering, command: str, keywords: dict[str, Any], cost: int
    ) -> Self: ...
    def packed(self) -> Search: ...
    def warnings(self) -> list[Problem]: ...
    def answer(self, job: Job, text: object, /) -> Any: ...
    def answer_each(self, job: Job, rows: Iterable[object], as_texts: bool) -> list[Any]: ...

@final
class Chunks:
    def __arrow_c_stream__(self, requested_schema: object = None) -> object: ...
    def __len__(self) -> int: ...

@final
class Problem:
    @property
    def kind(self) -> Literal["error", "mismatch", "warning"]: ...
    @property
    def cause(self) -> str: ...
    @property
    def file(self) -> str | None: ...
    @property
    def line(self) -> int | None: ...
    @property
    def os_error(self) -> type[OSError] | None: ...

@final
class Batch:
    def hits(self) -> list[dict[str, Any]]: ...
    def __len__(self) -> int: ...

@final
class Run:
    def wait(self) -> Batch | Problem | int | None: ...
    def feed(self, bytes: bytes) -> None: ...
    def bytes_read(self) -> int: ...

@final
class FileSearch:
    def __new__(cls, command: str, keywords: dict[str, Any]) -> Self: ...
    def start(self, name: str, path: str | None, only_counts: bool) -> Run: ...
    def export(self, batches: Iterator[Batch], requested_schema: object) -> object: ...
    def schema(self) -> object: ...
    def field_names(self) -> list[str]: ...

def answer_rows(search: Search, job: Job, column: object) -> Chunks: ...
def audit(
    ask: Callable[[str, str, str, int], object], ops: Sequence[str], settings: Mapping[str, object]
) -> dict[str, Any]: ...
def walk(folder: str) -> tuple[list[str], list[Problem]]: ...
def main(args: Sequence[str]) -> int: ...
