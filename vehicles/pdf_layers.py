"""The layers of an uploaded PDF, which must stay hidden or shown wherever its pages are copied."""

import pikepdf
from pikepdf import Array, Dictionary, Name


def keep_layers(target: pikepdf.Pdf, manual: pikepdf.Pdf) -> None:
    """Carry over which of a manual's layers are hidden. That is stored with the document, not with its pages."""
    layers = manual.Root.get("/OCProperties", Dictionary())
    groups = [group for group in layers.get("/OCGs", ()) if isinstance(group, Dictionary) and group.is_indirect]
    if not groups:
        return
    if "/OCProperties" not in target.Root:
        target.Root.OCProperties = Dictionary(OCGs=Array(), D=Dictionary(Name="As uploaded", OFF=Array()))
    view = layers.get("/D", Dictionary())
    on, off = ({each.objgen for each in view.get(key, ()) if each is not None} for key in ("/ON", "/OFF"))
    by_usage = any(each.get("/Event") == Name.View for each in view.get("/AS", ()))
    for group in groups:
        hidden = group.objgen in off or (view.get("/BaseState") == Name.OFF and group.objgen not in on)
        if by_usage and (state := group.get("/Usage", Dictionary()).get("/View", Dictionary()).get("/ViewState")):
            hidden = state == Name.OFF
        copy = target.copy_foreign(group)
        target.Root.OCProperties.OCGs.append(copy)
        if hidden:
            target.Root.OCProperties.D.OFF.append(copy)
