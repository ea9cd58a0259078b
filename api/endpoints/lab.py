"""The lab, its people, programs and equipment, and the audit trail."""

from typing import Any

from django.db.models import Q
from django.http import FileResponse, Http404
from drf_spectacular.utils import extend_schema
from rest_framework import parsers, serializers
from rest_framework.decorators import action
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from api.base import STAMPS, Creates, Data, Edits, Fields, Input, OrNull, Removes, Resource
from api.endpoints.boards import ProgramBoard
from api.endpoints.exports import CALENDAR, CSV, XLSX, ProgramExports
from api.endpoints.imports import ProgramImports
from api.lists import filters_on
from api.parsers import JsonParser
from api.schema import FILE, JPEG
from planning.exports.calendars import own_calendar
from programs import files, services
from programs.access import is_member, known_people, known_programs, require_administrator, visible_entries
from programs.audit_export import audit_file
from programs.certificates import replace_certificate
from programs.models import AuditEntry, Calibration, Certificate, Instrument, Lab, Membership, Program, Target, User

EDITED = ["version", *STAMPS]


class LabSerializer(Fields):
    analysis_settings = Data(
        dict[str, int | float], required=False, help_text="The settings that differ from the defaults."
    )
    logo = serializers.FileField(source="new_logo", write_only=True, required=False, help_text="JPEG or PNG.")
    logo_sha256 = OrNull(source="logo_id")

    class Meta:
        model = Lab
        fields = ["id", "name", "code", "address", "analysis_settings", "logo", "logo_sha256", *EDITED]


class Labs(Edits):
    """The caller's own lab."""

    serializer_class = LabSerializer
    parser_classes = [JsonParser, parsers.MultiPartParser]
    on_edit = services.save_lab

    @extend_schema(summary="Download the logo as it appears in reports", responses=JPEG)
    @action(detail=True)
    def logo(self, request: Request, pk: str) -> FileResponse:
        if (sha256 := self.get_object().logo_id) is None:
            raise Http404
        return files.download(sha256, "logo.jpg", "image/jpeg")


class CertificateSerializer(Fields):
    class Meta:
        model = Certificate
        fields = ["id", "subject", "fingerprint", "is_generated", "expires_at", "replaced_at", "chain", *STAMPS]


class NewCertificateSerializer(Input):
    file = serializers.FileField(
        required=False, help_text="A PKCS #12 file. Without one, Headway generates a certificate."
    )
    password = serializers.CharField(required=False, trim_whitespace=False, help_text="The file's password.")


class Certificates(Resource):
    """The certificates that the lab's reports are signed with. Adding one replaces the one in use."""

    serializer_class = CertificateSerializer
    parser_classes = [JsonParser, parsers.MultiPartParser]

    @extend_schema(request=NewCertificateSerializer, responses={201: CertificateSerializer})
    def create(self, request: Request) -> Response:
        return self.shown(replace_certificate(self.user, **self.given(NewCertificateSerializer)), 201)


class AccountSerializer(Fields):
    username = serializers.CharField(max_length=150)
    is_lab_administrator = serializers.BooleanField(source="is_superuser", required=False)
    password = serializers.CharField(source="new_password", write_only=True, required=False, trim_whitespace=False)

    class Meta:
        model = User
        fields = [
            *("id", "username", "first_name", "last_name", "title", "email", "units"),
            *("is_lab_administrator", "is_active", "password", *EDITED),
        ]


class ProfileSerializer(Fields):
    class Meta:
        model = User
        fields = ["first_name", "last_name", "title", "units", "version"]


class Accounts(Creates, Edits):
    """User accounts. Administrators and program managers see the whole lab. Others see their programs' members."""

    serializer_class = AccountSerializer
    filters = {"username": "username", "is_active": "is_active"}
    ordered = ["username"]
    on_create = on_edit = services.save_account

    def records(self) -> Any:
        return known_people(self.user)

    def defaults(self) -> dict[str, Any]:
        return {"lab": self.user.lab}

    @extend_schema(summary="The caller's own account")
    @action(detail=False, filter_backends=[], pagination_class=None)
    def me(self, request: Request) -> Response:
        return self.shown(self.user)

    @extend_schema(summary="Change the caller's own profile", request=ProfileSerializer)
    @me.mapping.patch
    def edit_me(self, request: Request) -> Response:
        profile = ProfileSerializer(self.user, data=request.data, partial=True)
        profile.is_valid(raise_exception=True)
        vars(self.user).update(profile.validated_data)
        return self.shown(services.save_profile(self.user))

    @extend_schema(summary="The planned starts and due dates of the caller's tests, as iCalendar", responses=CALENDAR)
    @action(detail=False, url_path="me/calendar", filter_backends=[], pagination_class=None)
    def calendar(self, request: Request) -> FileResponse:
        return own_calendar(self.user, request.build_absolute_uri)


class ProgramSerializer(Fields):
    class Meta:
        model = Program
        fields = [
            *("id", "name", "contract_number", "sponsor", "sponsor_address", "sponsor_code"),
            *("report_prefix", "disclaimer", "allows_self_approval", "report_days", *Program.TITLES, *EDITED),
        ]


class Programs(ProgramBoard, ProgramImports, ProgramExports, Creates, Edits):
    """The work done under one contract. A lab administrator creates them."""

    serializer_class = ProgramSerializer
    filters = {"name": "name", "contract_number": "contract_number"}
    ordered = ["name"]
    on_create = on_edit = services.save_program

    def records(self) -> Any:
        return known_programs(self.user)

    def defaults(self) -> dict[str, Any]:
        require_administrator(self.user)
        return {"lab": self.user.lab}


class MembershipSerializer(Fields):
    class Meta:
        model = Membership
        fields = ["id", "program", "user", "role", *EDITED]
        fixed = ["program", "user"]


class Memberships(Creates, Edits, Removes):
    """Who has which role in a program."""

    serializer_class = MembershipSerializer
    filters = {"program": "program", "user": "user", "role": "role"}
    on_create = on_edit = services.save_membership
    on_remove = services.remove_membership

    def records(self) -> Any:
        known = Membership.objects.filter(program__in=known_programs(self.user))
        if self.user.is_lab_administrator:
            return known
        # A sponsor does not learn who else is in the program.
        return known.filter(Q(user=self.user) | is_member(self.user, "program"))

    def get_serializer_context(self) -> dict[str, Any]:
        return {**super().get_serializer_context(), "managing": True}


class _OfTheLab(Creates, Edits):
    on_create = on_edit = services.save_equipment

    def defaults(self) -> dict[str, Any]:
        return {"lab": self.user.lab}


class InstrumentSerializer(Fields):
    class Meta:
        model = Instrument
        fields = [
            *("id", "type", "output", "range", "accuracy", "model", "serial_number"),
            *("needs_calibration", "retired", *EDITED),
        ]


class Instruments(_OfTheLab):
    """The lab's instruments."""

    serializer_class = InstrumentSerializer
    filters = {"type": "type", "serial_number": "serial_number", "retired": "retired"}
    ordered = ["type", "serial_number"]


class TargetSerializer(Fields):
    class Meta:
        model = Target
        fields = ["id", "name", "description", "brake_actuator", *Target.ANTENNA, "retired", *EDITED]


class Targets(_OfTheLab):
    """The targets that an SV is driven toward."""

    serializer_class = TargetSerializer
    filters = {"retired": "retired"}
    ordered = ["name"]


class CalibrationSerializer(Fields):
    certificate = serializers.FileField(
        source="new_certificate", write_only=True, required=False, help_text="It replaces any earlier one."
    )
    remove_certificate = serializers.BooleanField(write_only=True, required=False)
    certificate_name = OrNull()
    certificate_sha256 = OrNull(source="certificate_id")

    class Meta:
        model = Calibration
        fields = [
            *("id", "instrument", "calibrated_by", "calibrated_on", "due_on"),
            *("certificate", "remove_certificate", "certificate_name", "certificate_sha256", *EDITED),
        ]
        fixed = ["instrument"]


class Calibrations(Creates, Edits, Removes):
    """An instrument's calibration history. A test uses the calibration that was current on the test day."""

    serializer_class = CalibrationSerializer
    filters = {"instrument": "instrument"}
    ordered = ["calibrated_on", "due_on"]
    parser_classes = [JsonParser, parsers.MultiPartParser]
    on_create = on_edit = services.save_calibration
    on_remove = services.remove_equipment

    @extend_schema(summary="Download the calibration certificate", responses=FILE)
    @action(detail=True)
    def certificate(self, request: Request, pk: str) -> FileResponse:
        calibration = self.get_object()
        if calibration.certificate_id is None:
            raise Http404
        return files.download(calibration.certificate_id, calibration.certificate_name)


class AuditEntrySerializer(Fields):
    program = serializers.IntegerField(source="program_id", allow_null=True)
    changes = Data(dict[str, list[Any]], help_text="Each changed field's value before and after.")

    class Meta:
        model = AuditEntry
        fields = [
            "id",
            "at",
            "username",
            "program",
            "action",
            "object_type",
            "object_id",
            "object_name",
            "changes",
            "reason",
        ]


class AuditTrail(Resource):
    """Who changed what, when and why. Nothing in it can be altered."""

    serializer_class = AuditEntrySerializer
    queryset = AuditEntry.objects.none()
    filterset_class = filters_on(
        AuditEntry,
        "at",
        program="program_id",
        username="username",
        object_type="object_type",
        object_id="object_id",
        of="page",
    )
    ordering_fields = ["id", "at"]

    def records(self) -> Any:
        return visible_entries(self.user)

    @extend_schema(summary="The entries as CSV, with a row for each changed field", responses=CSV, filters=True)
    @action(detail=False, pagination_class=None)
    def csv(self, request: Request) -> FileResponse:
        return audit_file(self.user, self._chosen(), "csv")

    @extend_schema(summary="The entries as XLSX, with a row for each changed field", responses=XLSX, filters=True)
    @action(detail=False, pagination_class=None)
    def xlsx(self, request: Request) -> FileResponse:
        return audit_file(self.user, self._chosen(), "xlsx")

    def _chosen(self) -> Any:
        """With the list's filters and order, which other actions ignore."""
        return GenericAPIView.filter_queryset(self, self.get_queryset())
