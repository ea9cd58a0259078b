"""The report's typefaces. They come from Python packages, so that a report looks the same on every server."""

from importlib.resources import files

_PACKAGES = {"SourceSansPro": "font_source_sans_pro", "SourceSerifPro": "font_source_serif_pro"}
FACES = tuple(f"{family}-{style}" for family in _PACKAGES for style in ("Regular", "It", "Semibold", "SemiboldIt"))


def font_file(face: str) -> bytes:
    """The TrueType file of one of `FACES`."""
    return (files(_PACKAGES[face.partition("-")[0]]) / "files" / f"{face}.ttf").read_bytes()
