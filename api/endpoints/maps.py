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
    map = Data(maps.ChannelMap, help_text="The map, in the format that `headway analyze --map` accepts.")
    based_on = serializers.IntegerField(
        required=False,
        help_text="The id of the revision that was edited, or 0. Returns 409 `stale` if there is a newer one.",
    )


class MappingSerializer(NewMapSerializer):
    only_this_file = serializers.BooleanField(default=False)
    as_of = serializers.DateTimeField(
        required=False, help_text="The recording's `updated_at`. Returns 409 `stale` if it has been mapped since."
    )


class SavedMapSerializer(Fields):
    map = Data(maps.ChannelMap, source="data")

    class Meta:
        model = ChannelMap
        fields = ["id", "signature", "revision", "current", "map", "saved_by", *STAMPS]


class ChannelMaps(Resource):
    """Channel maps define how logger files are read. Posting a map with a known signature creates a new revision."""

    serializer_class = SavedMapSerializer
    filters = {"signature": "signature", "current": "current"}

    @extend_schema(request=NewMapSerializer, responses={201: SavedMapSerializer})
    def create(self, request: Request) -> Response:
        require(self.user, self.user.lab, Role.ENGINEER)
        given = self.given(NewMapSerializer)
        return self.shown(services.save_map(self.user, load(given.pop("map"), maps.ChannelMap), **given), 201)

    @extend_schema(summary="Stop applying the map to new files", request=None)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, pk: str) -> Response:
        services.withdraw_map(self.user, saved := self.get_object())
        return self.shown(saved)
