"""What a reader says about a table, kept unworded until it is known whether to name the file."""

from dataclasses import dataclass

from railnorm.base.sentence import Sentence


@dataclass(frozen=True)
class NoticeWording:
    """The two forms of one notice. Call it with their fields to make a Notice."""

    # For a batch, which has only one table.
    alone: Sentence
    # For a dossier's evidence, with the further field `file`. None if no dossier shows the notice.
    in_file: Sentence | None = None

    def __call__(self, **fields: object) -> "Notice":
        return Notice(self, fields)


@dataclass(frozen=True)
class Notice:
    """Something that a reader has left out or assumed."""

    wording: NoticeWording
    fields: dict[str, object]

    def text(self, file_name: str = "") -> str:
        """The notice in words, in the form that names the file if `file_name` is given."""
        if file_name and self.wording.in_file:
            return self.wording.in_file(file=file_name, **self.fields)
        return self.wording.alone(**self.fields)
