"""The fire police's checklists: each one's number, its title, and the starts of its checks' ids."""

from thuyluc.api import _

_PUMPS = (
    *("pump-suction-lines", "pump-standby", "supply-", "sink-pressure", "pump-capacity"),
    *("pump-duty", "pump-runout", "jockey-", "pump-"),
)
_OUTDOOR = (
    *("qcvn10-outdoor-flow", "fire-reserve", "qcvn10-volume", "qcvn10-ring", "qcvn10-dead-end"),
    *("qcvn10-main-size", "qcvn10-outdoor-pressure", "qcvn10-shared-main"),
)
_INDOOR = (
    *("qcvn10-jets", "qcvn10-jet-flow", "qcvn10-indoor-flow", "qcvn10-jet-height"),
    *("qcvn10-flowing-pressure", "qcvn10-static-pressure", "qcvn10-searched"),
)
_SPRINKLERS = (
    *("tcvn-group", "tcvn-fire-load", "tcvn-intensity", "tcvn-area", "tcvn-flow", "tcvn-duration"),
    *("tcvn-head-pressure", "tcvn-hydrant", "tcvn-least-spacing", "tcvn-section-heads"),
    *("tcvn-curtain", "tcvn-"),
)
_RACKS = (
    *("tcvn14496-curtain", "tcvn14496-hydrants", "tcvn14496-duration", "tcvn14496-k"),
    *("tcvn14496-intensity", "tcvn14496-area", "tcvn14496-flow", "tcvn14496-head-flow"),
    *("tcvn14496-spacing", "tcvn14496-", "storage-", "rack-"),
)
CHECKLISTS = (
    ("B3", _("Fire pump station"), _PUMPS),
    ("B4", _("Outdoor water supply, and the reserve"), _OUTDOOR),
    ("B5", _("Indoor hydrants"), _INDOOR),
    ("B6", _("Automatic sprinklers"), _SPRINKLERS),
    ("B15", _("Sprinklers for rack storage"), _RACKS),
)
