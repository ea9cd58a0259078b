"""Handing back part of a stored file, so that a player can seek in it (RFC 9110, section 14)."""

import re
from collections.abc import Iterator
from typing import IO, Any, cast

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils.cache import get_conditional_response
from django.utils.http import content_disposition_header

from programs.errors import DamagedFile
from programs.files import plain_name
from programs.models import StoredFile

_ONE_RANGE = re.compile(r"bytes=(\d{0,18})-(\d{0,18})", re.ASCII | re.IGNORECASE)
_CHUNK_BYTES = 2**18


def ranged(
    request: HttpRequest, file: StoredFile, name: str, content_type: str, most_bytes: int | None = None
) -> HttpResponseBase:
    """The whole file, or the range that was asked for. Only its size is checked: hashing would read all of it.

    A request for all the rest of the file gets at most `most_bytes`. A paused player stops reading, and would
    otherwise keep one of the server's few threads.
    """
    headers = {"Accept-Ranges": "bytes", "ETag": f'"{file.sha256}"'}
    if conditional := get_conditional_response(request, headers["ETag"]):
        conditional["ETag"] = headers["ETag"]
        return conditional
    is_same_file = request.headers.get("If-Range", headers["ETag"]) == headers["ETag"]
    asked = _asked(request.headers.get("Range", ""), file.size, most_bytes) if is_same_file else None
    if asked is not None and not asked:
        return HttpResponse(status=416, headers=headers | {"Content-Range": f"bytes */{file.size}"})
    part = asked or range(file.size)
    if asked:
        headers["Content-Range"] = f"bytes {part[0]}-{part[-1]}/{file.size}"
    headers["Content-Length"] = str(len(part))
    headers["Content-Disposition"] = content_disposition_header(False, plain_name(name)) or "inline"
    content = _Chunks(_opened_at(file, part), len(part))
    return StreamingHttpResponse(content, content_type, 206 if asked else 200, headers=headers)


def _asked(header: str, size: int, most_bytes: int | None) -> range | None:
    """Empty if it is past the end. None for several ranges or a malformed one, which get the whole file."""
    match = _ONE_RANGE.fullmatch(header.strip())
    first, last = match.groups() if match else ("", "")
    if not first:
        return range(max(size - int(last), 0), size) if last else None
    if not last:
        return range(int(first), size)[:most_bytes]
    return range(int(first), min(int(last) + 1, size)) if int(first) <= int(last) else None


def _opened_at(file: StoredFile, part: range) -> IO[bytes]:
    damaged = DamagedFile(f"the stored file {file.sha256} is missing or has been altered")
    try:
        stream: Any = file.open()
    except FileNotFoundError as error:
        raise damaged from error
    if stream.size != file.size:
        stream.close()
        raise damaged
    # A file on S3 would download all of itself at the first seek.
    if in_bucket := getattr(stream, "obj", None):
        stream = in_bucket.get(Range=f"bytes={part.start}-{part.stop - 1}")["Body"]
    else:
        stream.seek(part.start)
    return cast(IO[bytes], stream)


class _Chunks:
    """Not a generator, which would leave the file open if the response were never read."""

    def __init__(self, stream: IO[bytes], size: int) -> None:
        self.stream, self.left = stream, size

    def __iter__(self) -> Iterator[bytes]:
        while self.left and (chunk := self.stream.read(min(self.left, _CHUNK_BYTES))):
            self.left -= len(chunk)
            yield chunk

    def close(self) -> None:
        self.stream.close()
