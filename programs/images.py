"""Pictures as people upload them, made fit for a page."""

import ctypes
import io
import sys
import threading
import warnings
from typing import IO

import pillow_heif
from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

from programs.errors import Refused

MOST_PIXELS = 120_000_000
# Only an ordinary JPEG can be decoded at a fraction of its size. This still takes a 48-megapixel phone picture.
MOST_DECODED_PIXELS = 50_000_000
# Decoding a WebP takes twice the memory of any other format.
_MOST_WEBP_PIXELS = 25_000_000
_LONGEST_SIDE = 65_535
_STRIP_PIXELS = 2_000_000
PRINT_PIXELS = 1800
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF", "HEIF")
# One picture at a time, or each of a web process's threads could take the most that a picture may.
_DECODING = threading.Lock()

pillow_heif.register_heif_opener()


def printable(file: IO[bytes], name: str, longest: int = PRINT_PIXELS) -> bytes:
    """A JPEG that is upright, no larger than a page needs, and free of the camera's notes, such as its position."""
    with _DECODING:
        try:
            upright = _upright(file, name, longest)
        finally:
            _give_memory_back()
    page, out = Image.new("RGB", upright.size, "white"), io.BytesIO()
    page.paste(upright, mask=upright)
    page.save(out, "JPEG", quality=82)
    return out.getvalue()


def _give_memory_back() -> None:
    """glibc keeps what a thread has freed for that thread, so each would go on holding its largest picture."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _upright(file: IO[bytes], name: str, longest: int) -> Image.Image:
    file.seek(0)
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint sets it.
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(file, formats=_FORMATS) as image:
            if (pixels := image.width * image.height) > MOST_PIXELS:
                raise Image.DecompressionBombError
            if max(image.size) > _LONGEST_SIDE:
                raise Refused(f"{name} is more than {_LONGEST_SIDE:,} pixels long.")
            # A panorama's short side must not keep it from being decoded smaller.
            image.draft("RGB", (longest, longest) if pixels <= MOST_DECODED_PIXELS else _fitted(image.size, longest))
            most = _MOST_WEBP_PIXELS if image.format == "WEBP" else MOST_DECODED_PIXELS
            if (pixels if image.info.get("progressive") else image.width * image.height) > most:
                raise Refused(
                    f"{name} has more than {most // 10**6} megapixels. Make it smaller, or save it as an ordinary JPEG."
                )
            if image.mode in ("RGB", "L", "CMYK"):  # Shrunk first, since each step below makes a copy.
                image.thumbnail((longest, longest))
            ImageOps.exif_transpose(image, in_place=True)
            return _shrunk(image, longest)
    except Image.DecompressionBombError as error:
        raise Refused(f"{name} has more than {MOST_PIXELS // 10**6} megapixels.") from error
    except UnidentifiedImageError as error:
        raise Refused(f"{name} is not a readable image. Save it as JPEG or PNG.") from error
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError) as error:
        raise Refused(f"{name} is damaged: {error}.") from error


def _fitted(size: tuple[int, int], longest: int) -> tuple[int, int]:
    return max(size[0] * longest // max(size), 1), max(size[1] * longest // max(size), 1)


def _shrunk(image: Image.Image, longest: int) -> Image.Image:
    """As RGBA, no larger than `longest`. It is converted a strip at a time, so no full-size copy is ever made."""
    factor = max(max(image.size) // longest, 1)
    small = Image.new("RGBA", (-(-image.width // factor), -(-image.height // factor)))
    rows = max(_STRIP_PIXELS // (image.width * factor), 1) * factor
    for top in range(0, image.height, rows):
        strip = image.crop((0, top, image.width, min(top + rows, image.height)))
        if strip.mode.startswith("I"):  # Sixteen bits would be clipped to white.
            strip = strip.convert("I").point(lambda value: value / 256)
        small.paste(strip.convert("RGBA").reduce(factor), (0, top // factor))
    small.thumbnail((longest, longest))
    return small
