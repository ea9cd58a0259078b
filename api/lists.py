"""Paging, filtering and ordering, alike for every list."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any
from urllib.parse import quote

import django_filters
from django import forms
from django.db import models
from django_filters.rest_framework import FilterSet
from rest_framework import filters, pagination
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

LARGEST_ID = 2**63 - 1
_MOST_NAMED, _LONGEST_NAME = 10, 40
# Far enough from the first and last year that a change of time zone cannot overflow.
_EARLIEST, _LATEST = datetime(1900, 1, 1, tzinfo=UTC), datetime(9000, 1, 1, tzinfo=UTC)


class Pagination(pagination.LimitOffsetPagination):
    """It counts nothing: with many runs stored, that would take longer than the page itself."""

    default_limit = 100
    max_limit = 1000

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        self.request, self.offset = request, min(self.get_offset(request), LARGEST_ID // 2)
        self.limit = self.get_limit(request) or self.default_limit
        filters = getattr(getattr(view, "filterset_class", None), "base_filters", ())
        known = {"limit", "offset", *filters, *(["ordering"] if hasattr(view, "ordering_fields") else [])}
        self.ignored = sorted(request.query_params.keys() - known)
        rows = list(queryset[self.offset : self.offset + self.limit + 1])
        self.count = self.offset + len(rows)
        return rows[: self.limit]

    def get_paginated_response(self, data: Any) -> Response:
        response = Response({"next": self.get_next_link(), "previous": self.get_previous_link(), "results": data})
        if self.ignored:  # A misspelled filter gives every record. Refusing it would break callers that work today.
            names = (quote(name[:_LONGEST_NAME], safe="") for name in self.ignored[:_MOST_NAMED])
            response["Headway-Ignored-Parameters"] = ", ".join(names)
        return response

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        link = {"type": ["string", "null"]}
        properties = {"next": link, "previous": link, "results": schema}
        return {"type": "object", "required": list(properties), "properties": properties}


class Ordering(filters.OrderingFilter):
    def get_ordering(self, request: Request, queryset: Any, view: Any) -> Sequence[str]:
        """The id breaks ties, so that no row is on two pages."""
        asked = [term.strip() for term in request.query_params.get(self.ordering_param, "").split(",") if term.strip()]
        if unknown := [term for term in asked if term.removeprefix("-") not in view.ordering_fields]:
            raise ValidationError({"ordering": [f"{unknown[0]!r} is not one of {', '.join(view.ordering_fields)}."]})
        return [*asked, "id"]


class _IdField(forms.IntegerField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(min_value=0, max_value=LARGEST_ID, **kwargs)


class IdFilter(django_filters.Filter):  # type: ignore[misc]
    """A plain number. A choice among records would tell an outsider which of them exist."""

    field_class = _IdField


class _Since(django_filters.IsoDateTimeFilter):  # type: ignore[misc]
    def filter(self, records: Any, value: datetime | None) -> Any:
        return super().filter(records, value and min(max(value, _EARLIEST), _LATEST))


def filters_on(model: type[models.Model], changed: str = "updated_at", /, **lookups: str) -> type[Any]:
    """Each keyword is a filter's name, and its value the field that it compares with."""
    declared = {"changed_since": _Since(changed, "gte", help_text="An ISO 8601 time.")}
    for name, path in lookups.items():
        field = django_filters.utils.get_model_field(model, path)
        if field.is_relation or isinstance(field, models.IntegerField):
            declared[name] = IdFilter(path)
        else:
            declared[name] = FilterSet.filter_for_field(field, path)
    return type(f"{model.__name__}Filter", (FilterSet,), declared)
