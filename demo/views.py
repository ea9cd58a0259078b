from django.contrib import messages
from django.http import HttpResponse

from demo.removal import remove_demo
from programs.access import require_administrator
from programs.forms import Form
from programs.pages import Request, bound, form_page


def remove(request: Request) -> HttpResponse:
    require_administrator(request.user)

    def save(form: Form) -> str:
        remove_demo(request.user)
        messages.success(request, "The demo was deleted.")
        return "programs"

    intro = "This deletes the demo program, its three accounts and everything that has been added to it."
    form = bound(request, Form)
    return form_page(
        request, form, save, "Delete the demo?", intro=intro, back="programs", button="Delete", danger=True
    )
