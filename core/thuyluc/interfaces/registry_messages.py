"""What the registry says of a plugin that it cannot use in full."""

from thuyluc.base.errors import Problem, Refusal
from thuyluc.base.text import Text, _


def clash(name: str, owner: str) -> Refusal:
    """A name that another plugin has taken."""
    return Refusal(
        _('its "{name}" clashes with that of the plugin "{owner}"', name=name, owner=owner)
    )


def not_in_use(name: str, reason: Text | str) -> Problem:
    """A plugin that is left out whole."""
    return Problem(
        _('The plugin "{name}" is not in use: {reason}.', name=name, reason=reason),
        _("Update it or uninstall it."),
    )


def partly_used(name: str, reason: Text) -> Problem:
    """A plugin that declares something to no effect."""
    return Problem(
        _('The plugin "{name}" is only partly in use: {reason}.', name=name, reason=reason),
        _("Tell the plugin's author."),
    )
