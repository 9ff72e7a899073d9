"""A way to choose the open sinks under `open: auto`."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING

from thuyluc.base.arrays import Array, Flags, Ints
from thuyluc.interfaces.components import SINK_ROLES
from thuyluc.interfaces.kinds import Kind

if TYPE_CHECKING:
    from thuyluc.interfaces.context import Context
    from thuyluc.interfaces.registry import Registry
    from thuyluc.model.network import Network
    from thuyluc.project.setting import Setting
    from thuyluc.sprinklers.search_result import AreaSearch
    from thuyluc.sprinklers.trials import Trials

#: The trait of a search whose sinks stay shut, with no warning, unless it opens them itself.
KEEPS_SHUT = "keeps_shut"


class Search(Kind, ABC):
    """Chooses which sinks flow under `open: auto`. A standard names it in `Criteria.search`.

    Its `fields` stand under `options`. Criteria that name none get the search that has the trait
    `default_search`: the one for the remote area.
    """

    #: The roles of the sinks that it chooses among, as `Discharge.role` gives them.
    roles: tuple[str, ...] = ("sprinkler",)

    @abstractmethod
    def search(self, trials: "Trials") -> "AreaSearch":
        """Find the most demanding set of `trials.candidates`, or raise `Refusal`.

        Most searches list every set that the standard allows, and return `trials.rank(sets)`.
        """

    def joins(self, network: "Network", searched: Ints, setting: "Setting") -> Flags | None:
        """Mark the sinks that it chooses among beside another search; by default it joins none.

        They then flow under every `open: auto`, as hydrants do with the heads. `searched` are the
        rows of the sinks that the scenario's own search chooses among.
        """
        return None

    def plan(self, network: "Network", context: "Context") -> Mapping[str, Array]:
        """The columns of `Network.plan`, with a value for each sink. They may include its own.

        Only the default search is asked, once, as a project is loaded. A column `coverage` fills
        in the sinks that state none.
        """
        return {}


def known_roles(registry: "Registry") -> set[str]:
    """The roles of sinks that mean something: the core's, and those that a search chooses among."""
    return {*SINK_ROLES, *(role for search in registry.searches.values() for role in search.roles)}
