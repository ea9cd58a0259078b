"""Importing a program's vehicles and planned tests."""

from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from api.base import Input, Resource, Visible
from api.parsers import JsonParser
from planning.imports import services
from planning.imports.outcomes import ACTIONS
from planning.imports.reading import LARGEST_BYTES
from programs.models import Role
from runs.models import Test


class ImportRequestSerializer(Input):
    file = serializers.FileField(max_length=255, help_text="A CSV or XLSX file with one row for each test or vehicle.")
    preview = serializers.BooleanField(default=False, help_text="Report what would happen, and change nothing.")
    replace = serializers.BooleanField(
        default=False, help_text="Replace stored values that differ. Otherwise the list only fills empty fields."
    )
    copy_from = Visible(
        queryset=Test.objects.all(),
        required=False,
        allow_null=True,
        help_text="The test whose instruments, target and lab settings each new test gets.",
    )


class ImportErrorSerializer(serializers.Serializer):
    row = serializers.IntegerField()
    column = serializers.CharField(help_text="The heading in the file. It is empty for an error of the whole row.")
    message = serializers.CharField()


class ImportValueSerializer(serializers.Serializer):
    field = serializers.CharField()
    listed = serializers.CharField(help_text="The list's value as it was understood, written for people.")
    stored = serializers.CharField(help_text="The value before the import.")
    kept = serializers.BooleanField(help_text="Whether the stored value stays.")


class ImportOutcomeSerializer(serializers.Serializer):
    id = serializers.IntegerField(source="record.pk", allow_null=True, help_text="Null in a preview of a new record.")
    name = serializers.CharField()
    action = serializers.ChoiceField(ACTIONS)
    values = ImportValueSerializer(many=True, help_text="Those that are new or differ from the stored ones.")
    note = serializers.CharField()


class ImportRowSerializer(serializers.Serializer):
    row = serializers.IntegerField()
    vehicle = ImportOutcomeSerializer(allow_null=True)
    tests = ImportOutcomeSerializer(many=True)


class ImportCountsSerializer(serializers.Serializer):
    created = serializers.IntegerField()
    changed = serializers.IntegerField()
    matched = serializers.IntegerField()


class ImportResultSerializer(serializers.Serializer):
    vehicles = ImportCountsSerializer(source="totals.vehicles")
    tests = ImportCountsSerializer(source="totals.tests")
    ignored_columns = serializers.ListField(child=serializers.CharField(), source="listing.ignored")
    skipped_rows = serializers.ListField(child=serializers.CharField(), source="listing.skipped")
    problems = ImportErrorSerializer(many=True, source="errors", help_text="While there are any, nothing is imported.")
    rows = ImportRowSerializer(many=True)


class ProgramImports(Resource):
    # The actions that `Programs` has for this.

    @extend_schema(
        summary="Import vehicles and planned tests",
        description="The whole list is imported, or none of it. If a row has an error, a preview lists it under "
        "`problems`, and an import answers with status 400.",
        request={"multipart/form-data": ImportRequestSerializer},
        responses=ImportResultSerializer,
    )
    @action(
        ["post"],
        detail=True,
        url_path="import",
        url_name="import",
        parser_classes=[parsers.MultiPartParser, JsonParser],
    )
    def import_list(self, request: Request, pk: str) -> Response:
        program, given = self.fetch(Role.ENGINEER), self.given(ImportRequestSerializer)
        name, data, replace = given["file"].name, given["file"].read(LARGEST_BYTES + 1), given["replace"]
        if given["preview"]:
            plan = services.preview_import(self.user, program, name, data, replace)
        else:
            plan = services.import_list(self.user, program, name, data, replace, given.get("copy_from"))
        return Response(ImportResultSerializer(plan).data)
