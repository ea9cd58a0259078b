from typing import Any

from django import template
from django.forms import BaseForm, BoundField
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from analysis.core.channels import CHANNELS
from analysis.core.run_setup import AlertKind
from programs import access, audit, pages, wording
from programs.facts import names_in
from programs.models import Program, Record, Role, User

register = template.Library()

_RECENT_ENTRIES = 15
# A sign and a tone for each word, so that color is never the only signal.
_BADGES = {
    "good": ("✓", ("pass", "valid", "good", "approved", "accepted", "done", "analysed")),
    "bad": ("✗", ("fail", "bad", "error", "failed", "refused", "overdue", "never calibrated", "blocking", "returned")),
    "warn": (
        "!",
        (
            *("invalid", "voided", "marginal", "doubtful", "due soon", "missing", "overruled", "warning", "held"),
            *("waived", "revision requested"),
        ),
    ),
    "struck": ("●", ("contact",)),
    "busy": ("…", ("waiting", "queued", "running", "submitted", "needs scenario", "needs map")),
}


def _look(text: str) -> tuple[str, str]:
    return next(((tone, sign) for tone, (sign, words) in _BADGES.items() if text in words), ("plain", "○"))


@register.filter
def sign(word: str) -> str:
    return _look(word)[1]


@register.filter
def badge(word: object) -> SafeString | str:
    if not word:
        return ""
    text = str(word).replace("_", " ")
    tone, sign = _look(text)
    return format_html(
        '<span class="badge {}"><span aria-hidden="true">{}</span> {}</span>', tone, sign, text.capitalize()
    )


register.filter(access.role_in)
register.filter(pages.findings_url)
register.filter(wording.long_dates)
register.filter(wording.whole_units)


@register.filter
def alert_label(kind: str) -> str:
    return AlertKind(kind).label


@register.filter
def channel_label(name: str) -> str:
    return CHANNELS[name].label_and_name if name in CHANNELS else name.capitalize()


@register.filter
def may_edit(user: User, record: Record) -> bool:
    return access.may(user, record, Role.ENGINEER)


@register.filter
def may_change(user: User, test: Any) -> bool:
    return not test.is_frozen and may_edit(user, test)


@register.filter
def home_label(user: Any) -> str:
    unread = access.visible(user.notices.model, user).filter(user=user, read_at=None).count()
    return f"Home ({unread} new)" if unread else "Home"


@register.filter
def get(mapping: Any, key: object) -> Any:
    return mapping.get(key) if mapping else None


@register.filter
def in_sections(form: BaseForm) -> list[tuple[str, list[BoundField]]]:
    layout = getattr(form, "SECTIONS", {})
    placed = names_in(layout)
    named = [(title, [form[name] for name in names if name in form.fields]) for title, names in layout.items()]
    return [("", [field for field in form.visible_fields() if field.name not in placed]), *named]


@register.simple_tag(takes_context=True)
def tab(context: template.RequestContext, label: object, route: str, *args: object, also: str = "") -> SafeString:
    """`also` names another route whose pages belong to this tab."""
    url, shown = reverse(route, args=args), context.request.resolver_match
    is_current = context.request.path == url or (shown and shown.url_name == also)
    current = SafeString(' aria-current="page"' if is_current else "")
    return format_html('<a href="{}"{}>{}</a>', url, current, label)


@register.filter
def trail(record: Any, user: User | None = None) -> list[Record]:
    """The records above one, and itself, for breadcrumbs. A sponsor's lead straight from the program to the report."""
    if not isinstance(record, Record):
        return []
    if user and isinstance(record.owner, Program) and access.role_in(user, record.owner) is Role.SPONSOR:
        return list(dict.fromkeys([record.owner, record]))
    above = record.OWNER.partition("__")[0]
    return [*(trail(getattr(record, above)) if above and above != "lab" else []), record]


@register.inclusion_tag("parts/history.html")
def history(record: Record) -> dict[str, Any]:
    entries = list(audit.history(record)[: _RECENT_ENTRIES + 1])
    return {"entries": entries[:_RECENT_ENTRIES], "more": len(entries) > _RECENT_ENTRIES, "key": audit.page_key(record)}
