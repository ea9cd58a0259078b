"""Which photographs a report prints, and what looks wrong with their captions."""

import re
from collections import Counter
from collections.abc import Sequence

from analysis.procedures import Procedure
from analysis.rules.paperwork import PHOTOGRAPHS
from programs.models import Target
from vehicles.models import Photograph, TargetPhotograph, Vehicle

AnyPhotograph = Photograph | TargetPhotograph

OF_TARGET = ("pov", "pov_frame", "pov_track", "plate", "mannequin")
# As cameras and phones name files: IMG_0002, DSC01234, P1010001, PXL_20260302_101500123, 20260302_101500, or a UUID.
_CAMERA_NAME = re.compile(
    r"(img|image|mvimg|dscn?|dscf|_dsc|_mg|pxl|dji|gopr|cimg|pict?|photo|p|screenshot|whatsapp image)?[ _-]?e?\d{3,}"
    r"([\d\W_]|at|[ap]m|hdr|mp|copy|jpe?g|png|heic)*|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}",
    re.IGNORECASE,
)


def photographs_for(vehicle: Vehicle, procedure: Procedure, target: Target | None) -> list[AnyPhotograph]:
    """The vehicle's, with the target's in their usual place. The vehicle's own of a subject comes instead."""
    ours = ["", procedure.id]
    own = list(vehicle.photographs.filter(procedure__in=ours))
    wanted = {""} | (set(procedure.paperwork.photographs) - {each.subject for each in own})
    shared = target.photographs.filter(procedure__in=ours, subject__in=wanted) if target else ()
    later = list(PHOTOGRAPHS)[list(PHOTOGRAPHS).index(OF_TARGET[-1]) + 1 :]
    place = next((index for index, each in enumerate(own) if each.subject in later), len(own))
    return [*own[:place], *shared, *own[place:]]


def caption_warnings(photographs: Sequence[AnyPhotograph]) -> list[tuple[AnyPhotograph, str]]:
    """Each photograph that should not be published as it is, with the reason."""
    warnings = []
    for each in photographs:
        # Two that are meant for different reports never meet.
        beside = [other for other in photographs if len({each.procedure, other.procedure} - {""}) < 2]
        if _CAMERA_NAME.fullmatch(each.caption.strip()):
            warnings.append((each, f"The caption “{each.caption}” is a camera's file name."))
        elif Counter(other.original_id for other in beside)[each.original_id] > 1:
            warnings.append((each, f"The picture {each.file_name} was added more than once."))
        elif Counter(other.caption.casefold() for other in beside)[each.caption.casefold()] > 1:
            warnings.append((each, f"More than one photograph has the caption “{each.caption}”."))
    return warnings
