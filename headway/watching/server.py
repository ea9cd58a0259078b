"""Headway's REST API, as a logger's laptop reaches it."""

import hashlib
import secrets
import shutil
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import requests
from urllib3.fields import RequestField

from headway.watching.folder import File

# To connect, and then between any two pieces of data. The server hashes and stores an upload before it answers.
_TIMEOUTS_S = 10, 15
_UPLOAD_TIMEOUTS_S = 30, 180
_PAGE = 1000


class Unreachable(Exception):
    """No usable answer came. The same request may work later."""


class Refusal(Exception):
    """Headway answered that it will not do this."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


class Changed(Exception):
    """A file changed while it was being read, so nothing was sent."""


class Server:
    def __init__(self, url: str, token: str) -> None:
        self.url, self._token = url.rstrip("/"), token

    def get(self, path: str, **filters: object) -> Any:
        return self._call("GET", path, params=filters, timeout=_TIMEOUTS_S)

    def rows(self, path: str, **filters: object) -> Iterator[dict[str, Any]]:
        """By offset, since the server's link to the next page may be wrong behind a proxy."""
        offset = 0
        while True:
            page = self.get(path, **filters, limit=_PAGE, offset=offset)
            yield from page["results"]
            if not page["next"]:
                return
            offset += _PAGE

    def require_write_access(self) -> None:
        """An empty upload is refused in any case, but for another reason if the token is read-only."""
        try:
            self._call("POST", "uploads/", json={}, timeout=_TIMEOUTS_S)
        except Refusal as refusal:
            if refusal.status != 400:
                raise

    def upload(self, fields: Mapping[str, object], files: Sequence[File]) -> dict[str, Any]:
        """The request is put together on disk: a file may not fit in memory, and may change on a slow network."""
        boundary = secrets.token_hex(16)
        with tempfile.TemporaryFile() as body:
            for name, value in fields.items():
                body.write(_part(boundary, name) + f"{value}\r\n".encode())
            for file in files:
                body.write(_part(boundary, "files", file.name))
                with file.source.open() as stream:
                    shutil.copyfileobj(stream, body)
                body.write(b"\r\n")
            if not all(file.is_unchanged() for file in files):
                raise Changed
            body.write(f"--{boundary}--\r\n".encode())
            body.seek(0)
            kind = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
            upload: dict[str, Any] = self._call("POST", "uploads/", kind, data=body, timeout=_UPLOAD_TIMEOUTS_S)
            return upload

    def _call(self, method: str, path: str, headers: Mapping[str, str] | None = None, **options: Any) -> Any:
        try:
            response = requests.request(
                method,
                f"{self.url}/api/v1/{path}",
                headers=headers,
                auth=self._authorize,  # Or a .netrc file would take the token's place.
                allow_redirects=False,
                **options,
            )
        except requests.exceptions.SSLError as error:
            raise Unreachable("a secure connection could not be made; check the server's certificate") from error
        except requests.RequestException as error:
            raise Unreachable("no answer") from error
        status = response.status_code
        if response.is_redirect:
            raise Unreachable(f"it redirects to {response.headers['Location']}")
        try:
            answer = response.json()
            if response.ok:
                return answer
            message = str(answer["error"]["message"])
        except (ValueError, KeyError, TypeError) as error:
            if status == 413:
                raise Refusal(status, "The upload is too large for the server's proxy.") from error
            # A proxy whose server is restarting, or the sign-in page of a wireless network.
            raise Unreachable(f"the answer, with status {status}, is not from Headway's API") from error
        if status >= 500:
            raise Unreachable(message.rstrip("."))
        raise Refusal(status, message)

    def _authorize(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        request.headers["Authorization"] = f"Bearer {self._token}"
        return request


def _part(boundary: str, name: str, filename: str | None = None) -> bytes:
    field = RequestField(name, b"", filename)
    field.make_multipart()
    return f"--{boundary}\r\n{field.render_headers()}".encode()


def key_of(files: Sequence[File], *context: object) -> str:
    """The same files always get the same key, so that sending them again after a lost answer stores nothing twice."""
    return hashlib.sha256(repr(([(file.name, file.sha256) for file in files], context)).encode()).hexdigest()
