"""The cover of a dossier."""

import datetime
import io
from contextlib import suppress

from thuyluc.base.errors import InputError, Problem
from thuyluc.base.text import Text, _
from thuyluc.document.blocks import Cover
from thuyluc.interfaces.schema import DETAILS
from thuyluc.model.draft import folder_of
from thuyluc.project.project import Project

_LABELS = {field.name: field.label for field in DETAILS}
_LOGO_PIXELS = 1000


def cover(project: Project) -> Cover:
    """Names, revision and signature blocks. What the file leaves out is left blank, to fill in."""
    details = project.details
    always, others = ("name", "site", "item", "owner", "firm"), ("occupancy", "number")
    names = [*always, *(name for name in others if details[name])]
    facts: list[tuple[Text | str, object]] = [
        (_LABELS[name], details[name] or "") for name in names
    ]
    revision = [
        (_LABELS["revision"], details["revision"] or ""),
        (_LABELS["date"], _date(details["date"])),
    ]
    signatures = [
        (_LABELS[name], details[name] or "") for name in ("designer", "checker", "approver")
    ]
    heading = _("Hydraulic calculation for fire protection")
    return Cover(heading, project.title, facts, revision, signatures, _logo(project))


def _date(typed: str | None) -> datetime.date | str:
    """A date such as 2026-03-01 follows the reader's language; any other form stays as typed."""
    if not typed:
        return datetime.date.today()
    with suppress(ValueError):
        return datetime.datetime.strptime(typed.removesuffix(" 00:00:00"), "%Y-%m-%d").date()
    return typed


def _logo(project: Project) -> bytes | None:
    if not (name := project.details["logo"]):
        return None
    from PIL import Image

    path = folder_of(project.source) / name.replace("\\", "/")
    try:
        if not path.is_file():
            raise FileNotFoundError(name)
        with Image.open(path, formats=["PNG", "JPEG"]) as image:
            image.thumbnail((_LOGO_PIXELS, _LOGO_PIXELS))
            image.convert("RGBA").save(png := io.BytesIO(), "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        cause = _('The logo "{name}" is missing, or is not a PNG or JPEG picture.', name=name)
        mend = _("Put it in the project's folder, or take logo out.")
        raise InputError(Problem(cause, mend, project.source["project"].place("logo"))) from error
    return png.getvalue()
