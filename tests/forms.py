"""Filling in a page's form as a browser would."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self._open, self._in_main = {}, None, False

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self._in_main |= tag == "main"
        if not self._in_main:
            return
        if tag == "input" and "name" in attrs and attrs.get("type") != "file":
            if attrs.get("type") not in ("checkbox", "radio") or "checked" in attrs:
                self.values.setdefault(attrs["name"], []).append(attrs.get("value", "on" * ("checked" in attrs)))
        elif tag in ("select", "textarea"):
            self._open = tag, attrs["name"]
            self.values[attrs["name"]] = [""] * (tag == "textarea")
        elif tag == "option" and self._open and ("selected" in attrs or not self.values[self._open[1]]):
            self.values[self._open[1]] = [attrs["value"]]

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.values[self._open[1]] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


def form_at(client, url):
    response = client.get(url)
    assert response.status_code == 200
    fields = _Fields()
    fields.feed(response.content.decode())
    return fields.values


def fill(client, url, /, **changes):
    """Open the page, change some fields, and send it."""
    return client.post(url, form_at(client, url) | changes)
