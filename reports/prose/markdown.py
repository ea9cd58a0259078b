"""The Markdown that a lab may write: paragraphs, emphasis, lists, and values inserted by name."""

import difflib
import re
from collections.abc import Mapping
from html import unescape

from django.utils.html import escape
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt

from programs.errors import Refused
from programs.wording import measures_in

# The "zero" preset turns every rule off, so HTML, links and images stay plain text.
_MARKDOWN = MarkdownIt("zero").enable(["emphasis", "list", "escape"])
_NAME = re.compile(r"\{([^{}]*)\}")


def as_html(text: str, values: Mapping[str, str]) -> SafeString:
    """Render `text`. The values go in last, so that a vehicle's name is never read as Markdown.

    Raises Refused for a name that `values` lacks.
    """

    def value(match: re.Match[str]) -> str:
        name = unescape(match[1])
        if name not in values:
            similar = difflib.get_close_matches(name, values, 1)
            hint = f"Did you mean {{{similar[0]}}}?" if similar else "Braces may only enclose the name of a value."
            raise Refused(f"There is no value named {{{name}}}. {hint}")
        return escape(values[name])

    return SafeString(_NAME.sub(value, _MARKDOWN.render(text)))


def with_values(text: str, values: Mapping[str, str]) -> str:
    """The Markdown with its values written out, for comparing two texts."""
    return _NAME.sub(lambda match: values.get(match[1], match[0]), text)


def typed_measures(text: str) -> list[str]:
    """The numbers with units that were typed in. Unlike a named value, they do not follow the analysis."""
    return list(dict.fromkeys(measures_in(_NAME.sub(" ", text))))
