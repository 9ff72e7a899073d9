"""Find the search that serves criteria which name none."""

from thuyluc.interfaces.registry import Registry, default_registry
from thuyluc.interfaces.search import Search

#: The trait by which a search offers itself.
DEFAULT_SEARCH = "default_search"


def default_search(registry: Registry) -> Search | None:
    """The search for the remote area. A registry that has none borrows the installed one."""

    def claims(of: Registry) -> list[Search]:
        return [one for one in of.searches.values() if one.traits.get(DEFAULT_SEARCH)]

    return next(iter(claims(registry) or claims(default_registry())), None)
