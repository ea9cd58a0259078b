"""Reading a request's JSON."""

from typing import Any

from rest_framework import exceptions, parsers

# No request needs a tenth of this, and code that walks a value recursively can take many times more.
_DEEPEST = 50


class JsonParser(parsers.JSONParser):
    def parse(self, *args: Any, **kwargs: Any) -> Any:
        too_deep = exceptions.ParseError(f"JSON cannot be nested more than {_DEEPEST} levels deep.")
        try:
            parsed = super().parse(*args, **kwargs)
        except RecursionError as error:
            raise too_deep from error
        level = [parsed]
        for _ in range(_DEEPEST + 1):
            inside = (
                each.values() if isinstance(each, dict) else each for each in level if isinstance(each, dict | list)
            )
            if not (level := [value for values in inside for value in values]):
                return parsed
        raise too_deep
