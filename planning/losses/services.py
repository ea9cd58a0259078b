"""Whose losses a person may see."""

from planning.losses.counting import Losses, losses_of
from programs.access import require, visible
from programs.models import Program, Role, User
from runs.models import Test


def program_losses(user: User, program: Program, all_tests: bool | None = None) -> Losses:
    require(user, program, Role.VIEWER)
    return losses_of(Test.objects.filter(vehicle__program=program), program.lab.is_demo, all_tests)


def lab_losses(user: User, all_tests: bool | None = None) -> Losses:
    """Over the programs in which the user is at least a viewer."""
    require(user, user.lab, Role.VIEWER)
    return losses_of(visible(Test, user), user.lab.is_demo, all_tests)
