"""Pictures as people upload them, made fit for a page."""

import io
import warnings
from typing import IO

import pillow_heif
from PIL import Image, ImageFile, ImageOps, UnidentifiedImageError

from programs.errors import Refused

MOST_PIXELS = 120_000_000
PRINT_PIXELS = 1800
_FORMATS = ("JPEG", "PNG", "WEBP", "TIFF", "BMP", "GIF", "HEIF")

pillow_heif.register_heif_opener()


def printable(file: IO[bytes], name: str, longest: int = PRINT_PIXELS) -> bytes:
    """A JPEG that is upright, no larger than a page needs, and free of the camera's notes, such as its position."""
    file.seek(0)
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # Importing WeasyPrint sets it.
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(file, formats=_FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            image.draft("RGB", (longest, longest))
            upright = ImageOps.exif_transpose(image)
            if upright.mode.startswith("I"):  # Sixteen bits would be clipped to white.
                upright = upright.convert("I").point(lambda value: value / 256)
            upright = upright.convert("RGBA")
    except Image.DecompressionBombError as error:
        raise Refused(f"{name} has more than {MOST_PIXELS // 10**6} megapixels.") from error
    except UnidentifiedImageError as error:
        raise Refused(f"{name} is not a readable image. Save it as JPEG or PNG.") from error
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError) as error:
        raise Refused(f"{name} is damaged: {error}.") from error
    upright.thumbnail((longest, longest))
    page, out = Image.new("RGB", upright.size, "white"), io.BytesIO()
    page.paste(upright, mask=upright)
    page.save(out, "JPEG", quality=82)
    return out.getvalue()
