"""Refusing an upload whose connection broke. Django would take the files that had arrived for the whole of it."""

from collections.abc import Iterable
from wsgiref.types import InputStream, StartResponse, WSGIApplication, WSGIEnvironment

from django.http.multipartparser import MultiPartParserError


def whole_uploads_only(application: WSGIApplication) -> WSGIApplication:
    def checked(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        length = environ.get("CONTENT_LENGTH", "")
        if length.isdecimal() and environ.get("CONTENT_TYPE", "").lower().startswith("multipart/"):
            environ["wsgi.input"] = _Body(environ["wsgi.input"], int(length))
        return application(environ, start_response)

    return checked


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
            raise MultiPartParserError("The upload was cut off, so nothing was stored.")
        return data
