"""What every resource shares. Base classes have no docstrings, since the schema would repeat them everywhere."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, ClassVar, cast

import msgspec
from django.db import models
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.core.errors import InputError
from analysis.records.serialize import dump, load, scenario_json
from api.lists import LARGEST_ID, filters_on
from programs.access import for_listing, known_programs, require, visible
from programs.models import Program, Record, Role, User

STAMPS = ["created_at", "updated_at"]


def caller(request: Request) -> User:
    return cast(User, request.user)


class Visible(serializers.PrimaryKeyRelatedField):
    """To the caller, a record of another program is one that does not exist."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(pk_field=serializers.IntegerField(min_value=0, max_value=LARGEST_ID), **kwargs)

    def get_queryset(self) -> Any:
        model, user = cast(Any, self.queryset).model, caller(self.context["request"])
        return known_programs(user) if model is Program and self.context.get("managing") else visible(model, user)


class Data(serializers.JSONField):
    """JSON in the shape of a type of the analysis, which also gives its schema."""

    def __init__(self, kind: Any, **kwargs: Any) -> None:
        self.kind = kind
        super().__init__(**kwargs)

    def to_internal_value(self, data: Any) -> Any:
        try:
            plain = dump(load(data, self.kind))
        except (msgspec.ValidationError, InputError, UnicodeError) as error:
            raise serializers.ValidationError(str(error)) from error
        if "\\u0000" in msgspec.json.encode(plain).decode():
            raise serializers.ValidationError("Null characters are not allowed.")
        return plain


class OrNull(serializers.CharField):
    """For a word, such as a verdict, that the database keeps as empty when there is none."""

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(read_only=True, allow_null=True, **kwargs)

    def to_representation(self, value: Any) -> Any:
        return value or None


class Conditions(Data):
    """Those of the series whose key is the source."""

    def __init__(self, source: str) -> None:
        super().__init__(dict[str, float | bool | str], source=source, read_only=True)

    def to_representation(self, value: Any) -> Any:
        return scenario_json(value)["conditions"]


class Input(serializers.Serializer):
    # Refuses a field that it does not know: a misspelt one would otherwise change nothing, silently.

    def to_internal_value(self, data: Any) -> Any:
        if unknown := [name for name in data if name not in self.fields] if hasattr(data, "keys") else []:
            raise serializers.ValidationError({ascii(unknown[0]).strip("'"): ["There is no such field."]})
        return super().to_internal_value(data)


class Reason(Input):
    reason = serializers.CharField(max_length=1000)


class Fields(Input, serializers.ModelSerializer):
    # `Meta.fixed` are set on creation only.

    serializer_related_field = Visible

    def get_validators(self) -> list[Any]:
        return []  # The service runs the model's own, after it has checked permission.

    def get_uniqueness_extra_kwargs(self, *args: Any, **kwargs: Any) -> Any:
        return {}, {}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if self.instance is None:
            return {name: value for name, value in attrs.items() if name != "version"}
        if "version" not in attrs:
            raise serializers.ValidationError({"version": ["An edit must include the version that it is based on."]})
        for name in getattr(self.Meta, "fixed", ()):
            if name in attrs and attrs[name] != getattr(self.instance, name):
                raise serializers.ValidationError({name: ["This cannot be changed."]})
        return attrs


class Resource(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    # `filters` maps each filter to its field. `joined` and `fetched` keep a list to a fixed number of queries.

    serializer_class: type[Any]
    filters: ClassVar[dict[str, str]] = {}
    other_filters: ClassVar[dict[str, Any]] = {}
    ordered: ClassVar[Sequence[str]] = ()
    joined: ClassVar[Sequence[str]] = ()
    fetched: ClassVar[Sequence[str]] = ()
    is_numerous: ClassVar[bool] = True
    lookup_value_regex = "[0-9]{1,18}"

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if "serializer_class" in vars(cls) and issubclass(model := cls.serializer_class.Meta.model, Record):
            cls.queryset = model._default_manager.none()
            columns = filters_on(model, **cls.filters)
            cls.filterset_class = type(columns.__name__, (columns,), dict(cls.other_filters))  # type: ignore[attr-defined]
            cls.ordering_fields = ["id", *STAMPS, *cls.ordered]  # type: ignore[attr-defined]

    @property
    def user(self) -> User:
        return caller(self.request)

    def records(self) -> Any:
        return visible(self.serializer_class.Meta.model, self.user)

    def computed(self, records: Any) -> Any:
        """Add the values that the database works out for each record."""
        return records

    def get_queryset(self) -> Any:
        if getattr(self, "swagger_fake_view", False):
            return self.queryset
        records = self.computed(self.records()).prefetch_related(*self.fetched)
        return records.select_related(*self.joined) if self.joined else records

    def filter_queryset(self, queryset: Any) -> Any:
        if self.action != "list":
            return queryset
        return super().filter_queryset(for_listing(queryset, self.user) if self.is_numerous else queryset)

    def fetch(self, role: Role) -> Any:
        record = self.get_object()
        require(self.user, record, role)
        return record

    def given(self, form: type[serializers.Serializer]) -> dict[str, Any]:
        serializer = form(data=self.request.data, context=self.get_serializer_context())
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def shown(self, record: models.Model, status: int = 200) -> Response:
        """As it is stored now: a service may have changed more than it was given."""
        current = self.computed(self.serializer_class.Meta.model._default_manager.all()).get(pk=record.pk)
        return Response(self.serializer_class(current, context=self.get_serializer_context()).data, status)


def _split(model: type[models.Model], values: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Into the record's own columns, and the rest, which go to the service as keywords."""
    columns = {field.name for field in model._meta.fields}
    return {k: v for k, v in values.items() if k in columns}, {k: v for k, v in values.items() if k not in columns}


class Creates(Resource):
    # `on_create` is the service.

    on_create: Callable[..., Any]

    def defaults(self) -> dict[str, Any]:
        return {}

    def create(self, request: Request) -> Response:
        model, defaults = self.serializer_class.Meta.model, self.defaults()
        own, rest = _split(model, self.given(self.get_serializer_class()))  # type: ignore[arg-type]
        return self.shown(type(self).on_create(self.user, model(**defaults, **own), **rest), 201)


class Edits(Resource):
    on_edit: Callable[..., Any]

    def partial_update(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        serializer = self.get_serializer(record, data=request.data, partial=True)
        serializer.is_valid(raise_exception=True)
        own, rest = _split(type(record), serializer.validated_data)
        for name, value in own.items():
            setattr(record, name, value)
        return self.shown(self.edit(record, set(own), **rest))

    def edit(self, record: Any, changed: Collection[str], **others: Any) -> Any:
        """`changed` names the columns that the request gave, which `record` already has."""
        return type(self).on_edit(self.user, record, **others)


class Removes(Resource):
    on_remove: Callable[..., Any]

    @extend_schema(responses={204: None})
    def destroy(self, request: Request, pk: str) -> Response:
        type(self).on_remove(self.user, self.get_object())
        return Response(status=204)
