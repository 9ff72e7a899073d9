"""For each check: a design as a function of one figure, a value within the limit, and one past it.

A key is the check's id. Words after it tell apart several cases of one check.
"""

from helpers.edges import foam, hydrants, nfpa13, pumps, standpipes, storage, supply, tcvn7336

_PARTS = (foam, hydrants, nfpa13, pumps, standpipes, storage, supply, tcvn7336)
EDGES = {name: case for part in _PARTS for name, case in part.EDGES.items()}
#: Checks that a design cannot fail. The second value leaves them "not checked".
NEVER_FAIL = {id: case for part in _PARTS for id, case in getattr(part, "NEVER_FAIL", {}).items()}
