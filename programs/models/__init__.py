from programs.models.audit import AuditEntry
from programs.models.base import Editable, Record
from programs.models.certificates import Certificate
from programs.models.credentials import Attempt, Token
from programs.models.equipment import Calibration, Instrument, Target
from programs.models.files import StoredFile
from programs.models.people import Lab, User
from programs.models.programs import Membership, Program, Role

__all__ = [
    "Attempt",
    "AuditEntry",
    "Calibration",
    "Certificate",
    "Editable",
    "Instrument",
    "Lab",
    "Membership",
    "Program",
    "Record",
    "Role",
    "StoredFile",
    "Target",
    "Token",
    "User",
]
