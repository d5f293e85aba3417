"""Reading the growth table's probes from growth/NAME.txt, whose notation tests/README.md describes."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

FOLDER = Path(__file__).parent / "growth"
GROWTHS = {"constant": 1, "linear": 10, "n_log_n": 13}  # By what factor the time grows with ten times the size.
CHOICES = re.compile(r"\$\(([^)]*)\)")


def names_in(code: str) -> set[str]:
    """The variables that it may use: words outside quotes that follow no dot. Holes in texts count."""
    without_texts = re.sub(r'"[^"]*"', lambda text: text[0] if "{" in text[0] else "", code)
    return set(re.findall(r"(?<![\w'])(?<![^.]\.)[\w']+", without_texts))


@dataclass(frozen=True)
class Operand:
    name: str
    variant: str  # Empty if it has only one.
    declaration: str

    def uses(self, name: str) -> bool:
        return name != self.name and name in names_in(self.declaration)


@dataclass(frozen=True)
class Probe:
    job: str
    growth: str  # Empty where it is that of node's job.
    code: str
    variant: str
    operands: tuple[Operand, ...]  # All that it needs, in the order of their declarations.

    @property
    def is_statement(self) -> bool:
        return self.code.endswith((";", "}"))

    @property
    def has_size(self) -> bool:
        return "n" in names_in(self.code) or any(operand.uses("n") for operand in self.operands)

    @property
    def title(self) -> str:
        return f"{self.job}/{self.variant}" if self.variant else self.job


@dataclass
class ProbeFile:
    prelude: list[str] = field(default_factory=list)
    operands: list[Operand] = field(default_factory=list)
    probes: list[Probe] = field(default_factory=list)

    def needed_by(self, code: str) -> list[Operand]:
        wanted = names_in(code)
        for operand in reversed(self.operands):
            if operand.name in wanted:
                wanted |= names_in(operand.declaration)
        return [operand for operand in self.operands if operand.name in wanted]

    def add(self, job: str, growth: str, code: str) -> None:
        """One probe for each variant of its operands."""
        operands = self.needed_by(code)
        for variant in dict.fromkeys(operand.variant for operand in operands if operand.variant) or [""]:
            chosen = tuple(operand for operand in operands if operand.variant in ("", variant))
            self.probes.append(Probe(job, growth, code, variant, chosen))


def expanded(job: str, code: str) -> Iterator[tuple[str, str]]:
    choices = CHOICES.search(code)
    if not choices:
        yield job, code
        return
    for word in choices[1].split():
        yield word if job == "$" else job, code.replace(choices[0], word)


def parts_of(name: str) -> list[str]:
    """What follows the language's name in those of its files: nothing, -EDITION or +TOPIC. Each is one program."""
    return ["", *(path.stem.removeprefix(name) for path in sorted(FOLDER.glob(f"{name}[-+]*.txt")))]


def read_probes(name: str, part: str = "") -> ProbeFile:
    """A further part has the operands of the first, and its prelude after its own, since imports come first."""
    first = read_probes(name) if part else ProbeFile()
    file = ProbeFile(operands=first.operands)
    for line in (FOLDER / f"{name}{part}.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith(">"):
            file.prelude.append(line[2:])
        elif line.startswith("="):
            _, label, declaration = line.split(maxsplit=2)
            operand, _, variant = label.partition("/")
            file.operands.append(Operand(operand, variant, declaration))
        elif line and line[0] not in "#[!":
            job, code = line.partition("  #")[0].split(maxsplit=1)
            growth, code = code.split(maxsplit=1) if name == "node" else (job if job in GROWTHS else "", code)
            for each_job, each_code in expanded(job, code):
                file.add(each_job, growth, each_code)
    file.prelude += first.prelude
    return file
