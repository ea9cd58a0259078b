"""Request bodies as Django needs them: with a length, and whole.

Django reads a chunked body as empty. And if a connection breaks, it takes the files that had arrived for the whole
upload.
"""

import io
import json
from collections.abc import Iterable
from contextlib import suppress
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http.multipartparser import MultiPartParserError
from django.utils.http import parse_header_parameters
from gunicorn.http.errors import ParseException  # type: ignore[import-untyped]

_CUT_OFF = "The upload was cut off, so nothing was stored."
_BROKEN = (OSError, ParseException)


def whole_uploads_only(application: WSGIApplication) -> WSGIApplication:
    def checked(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        length = environ.get("CONTENT_LENGTH", "")
        if not length and "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
            try:
                _give_a_length(environ)
            except _BROKEN:
                start_response("400 Bad Request", [("Content-Type", "application/json")])
                return [json.dumps({"error": {"code": "parse_error", "message": _CUT_OFF, "fields": {}}}).encode()]
        elif length.isdecimal() and environ.get("CONTENT_TYPE", "").lower().startswith("multipart/"):
            environ["wsgi.input"] = _Body(environ["wsgi.input"], int(length))
        return application(environ, start_response)

    return checked


def _give_a_length(environ: WSGIEnvironment) -> None:
    """A short body is read now. A long one is left to stream, so that a stranger's is never written to disk."""
    stream, ending = environ["wsgi.input"], _ending(environ.get("CONTENT_TYPE", ""))
    start = stream.read(settings.DATA_UPLOAD_MAX_MEMORY_SIZE + 1)
    if len(start) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        environ["wsgi.input"] = _Streamed(start, stream, ending)
        environ["CONTENT_LENGTH"] = str(settings.LARGEST_UPLOAD_BYTES)
    elif start and ending not in start:
        raise OSError(_CUT_OFF)
    else:
        environ["wsgi.input"], environ["CONTENT_LENGTH"] = io.BytesIO(start), str(len(start))


def _ending(content_type: str) -> bytes:
    """What follows the last part of a multipart body. A client that fails halfway may still end its chunks properly."""
    with suppress(ValueError, LookupError):  # Django refuses such a header by itself.
        kind, parameters = parse_header_parameters(content_type)
        if kind.startswith("multipart/"):
            return f"--{parameters['boundary']}--".encode()
    return b""


class _Streamed:
    """A body of unknown length, whose `start` has been read. It is refused if it is too long or lacks its `ending`."""

    def __init__(self, start: bytes, stream: InputStream, ending: bytes) -> None:
        self._start, self._stream, self._left = io.BytesIO(start), stream, settings.LARGEST_UPLOAD_BYTES
        self._ending, self._latest = ending, b""

    def read(self, size: int) -> bytes:
        try:
            data = self._start.read(size) or self._stream.read(size)
            self._left -= len(data)
            if self._left <= 0 and self._stream.read(1):
                raise RequestDataTooBig
        except _BROKEN as error:
            raise MultiPartParserError(_CUT_OFF) from error
        if self._ending not in self._latest:
            if size and not data:
                raise MultiPartParserError(_CUT_OFF)
            self._latest = self._latest[-len(self._ending) :] + data
        return data

    def readline(self, size: int) -> bytes:
        """Django reads lines only to skip what follows the last part, so a block will do."""
        return self.read(min(size, io.DEFAULT_BUFFER_SIZE))


class _Body:
    def __init__(self, stream: InputStream, length: int) -> None:
        self._stream, self._left = stream, length

    def read(self, size: int) -> bytes:
        return self._counted(self._stream.read(size), size)

    def readline(self, size: int) -> bytes:
        return self._counted(self._stream.readline(size), size)

    def _counted(self, data: bytes, asked: int) -> bytes:
        self._left -= len(data)
        if asked and not data and self._left > 0:
            raise MultiPartParserError(_CUT_OFF)
        return data
