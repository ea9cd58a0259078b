"""The one error that input can cause."""


class InputError(ValueError):
    """Input that cannot be judged, with the file and the place in it where they are known."""

    def __init__(self, cause: str, file: str = "", place: str = "") -> None:
        where = ", ".join(part for part in (file, place) if part)
        super().__init__(f"{where}: {cause}" if where else cause)
        self.cause, self.file, self.place = cause, file, place
