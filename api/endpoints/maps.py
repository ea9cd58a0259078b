"""Channel maps."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.readers import maps
from analysis.records.serialize import load
from api.base import STAMPS, Data, Fields, Input, Resource
from programs.access import require
from programs.models import Role
from runs.models import ChannelMap
from runs.services import maps as services


class NewMapSerializer(Input):
    map = Data(maps.ChannelMap, help_text="As `headway analyze --map` takes it.")
    based_on = serializers.IntegerField(
        required=False, help_text="The id of the revision that was edited, or 0. If there is a newer one, 409 `stale`."
    )


class MappingSerializer(NewMapSerializer):
    only_this_file = serializers.BooleanField(default=False)
    as_of = serializers.DateTimeField(
        required=False, help_text="The recording's `updated_at`. If it has been mapped since, 409 `stale`."
    )


class SavedMapSerializer(Fields):
    map = Data(maps.ChannelMap, source="data")

    class Meta:
        model = ChannelMap
        fields = ["id", "signature", "revision", "current", "map", "saved_by", *STAMPS]


class ChannelMaps(Resource):
    """How the lab's loggers' files are read. Posting one with a known signature makes its next revision."""

    serializer_class = SavedMapSerializer
    filters = {"signature": "signature", "current": "current"}

    @extend_schema(request=NewMapSerializer, responses={201: SavedMapSerializer})
    def create(self, request: Request) -> Response:
        require(self.user, self.user.lab, Role.ENGINEER)
        given = self.given(NewMapSerializer)
        return self.shown(services.save_map(self.user, load(given.pop("map"), maps.ChannelMap), **given), 201)

    @extend_schema(summary="Stop giving it to new files", request=None)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        services.withdraw_map(self.user, saved := self.get_object())
        return self.shown(saved)
