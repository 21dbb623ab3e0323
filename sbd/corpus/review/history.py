"""The edits of a talk as records: those in force, and those that were undone."""

from dataclasses import dataclass, field

from sbd.corpus.review.records import Record, read_replacements

# Edits that agree with the model, and so are not corrections.
_AGREEMENTS = ("accept", "accept-sentence")
# Corrections of the transcript, which say nothing about the model.
_OF_TRANSCRIPT = ("text", "speaker")


@dataclass
class History:
    in_force: list[Record] = field(default_factory=list)
    undone: list[Record] = field(default_factory=list)

    @property
    def corrections(self) -> int:
        return sum(edit["kind"] not in _AGREEMENTS for edit in self.in_force)

    @property
    def model_errors(self) -> int:
        return self.corrections - sum(edit["kind"] in _OF_TRANSCRIPT for edit in self.in_force)

    @property
    def growth(self) -> int:
        """How many characters the text has gained."""
        return sum(each.growth for edit in self.in_force for each in read_replacements(edit))

    def add(self, edit: Record) -> None:
        self.in_force.append(edit)
        self.undone.clear()

    def undo(self) -> None:
        self.undone.append(self.in_force.pop())

    def redo(self) -> None:
        self.in_force.append(self.undone.pop())
