"""The pictures' symbols and their legend. They differ in shape, so colour is never needed."""

import textwrap
from typing import Any

import numpy as np

from thuyluc.api import Element, Text, Wording, _
from thuyluc_plugins.diagrams.labels import SMALLEST_TYPE

WET, ROUTE, AREA = "#0d3c78", "#c62828", "#e3ebf5"
LINES: dict[str, dict[str, Any]] = {
    "dry": {"color": "0.6", "linewidth": 0.4},
    "shut": {"color": "0.2", "linewidth": 0.7, "linestyle": ":"},
    "wet": {"color": WET, "linewidth": 0.9},
    "route": {"color": ROUTE, "linewidth": 1.9},
}
#: Each mark's marker, size in points and fill.
MARKS: dict[str, tuple[str, float, str]] = {
    "head": ("o", 2.6, "white"),
    "open": ("o", 4.2, "black"),
    "outlet": ("D", 3.2, "white"),
    "running": ("D", 4.2, "black"),
    "governing": ("*", 11.0, ROUTE),
    "node": ("o", 2.2, "black"),
    "source": ("^", 8.0, "white"),
    "storage": ("s", 8.0, "0.75"),
    "pump": ("pump", 9.0, "white"),
    "standby": ("pump", 9.0, "0.75"),
    "control": ("valve", 8.0, "black"),
    "reducing": ("reducing", 8.0, "white"),
    "valve": ("valve", 8.0, "white"),
}


def symbol_of(element: Element) -> str:
    """The mark of a source or a device."""
    if element.role == "pump" and element.values.get("standby"):
        return "standby"
    if element.role in ("pump", "storage", "control"):
        return element.role
    if np.isfinite(element.curve.setting):
        return "reducing"
    return "source" if element.start < 0 else "valve"


def mark_style(name: str, way: complex = 1, scale: float = 1.0) -> dict[str, Any]:
    """A mark as arguments of `plot`. A pump or a valve points along `way`."""
    from matplotlib.path import Path

    marker: Any
    marker, size, fill = MARKS[name]
    if marker in ("pump", "valve", "reducing"):
        outline = np.array([-1 + 0.7j, 1 - 0.7j, 1 + 0.7j, -1 - 0.7j, -1 + 0.7j])
        if marker == "reducing":
            outline = np.array([-1 + 0.8j, 1 + 0.3j, 1 - 0.3j, -1 - 0.8j, -1 + 0.8j])
        if marker == "pump":
            corners = np.exp(2j * np.pi / 3 * np.arange(1, 4))
            outline = np.append(np.exp(2j * np.pi * np.linspace(0, 1, 37)), corners)
        outline = outline * way
        marker = Path(np.column_stack([outline.real, outline.imag]))
    edge = {"markeredgecolor": "black", "markeredgewidth": 0.6 * scale, "linestyle": ""}
    return {"marker": marker, "markersize": size * scale, "markerfacecolor": fill, **edge}


def _meanings() -> dict[str, Text]:
    return {
        "route": _("Governing route"),
        "wet": _("Flowing pipe"),
        "dry": _("Pipe with no flow"),
        "shut": _("Closed pipe"),
        "area": _("Design area"),
        "governing": _("Governing outlet"),
        "open": _("Open head"),
        "head": _("Closed head"),
        "running": _("Other outlet, open"),
        "outlet": _("Other outlet, closed"),
        "source": _("Source"),
        "storage": _("Tank"),
        "pump": _("Pump"),
        "standby": _("Standby pump"),
        "control": _("Alarm valve"),
        "reducing": _("Reducing valve"),
        "valve": _("Valve or other device"),
    }


def add_legend(
    figure: Any, wording: Wording, shown: set[str], meanings: dict[str, Text] | None = None
) -> float:
    """Explain the symbols that are shown, at the foot. Returns the height taken, in points.

    `meanings` replace the usual ones.
    """
    from matplotlib.backends.backend_agg import RendererAgg
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    handles: list[Any] = []
    labels = []
    for name, meaning in (_meanings() | (meanings or {})).items():
        if name not in shown:
            continue
        if name == "area":
            handles.append(Patch(facecolor=AREA, edgecolor="black", linewidth=0.6))
        elif name in LINES:
            arrow: dict[str, Any] = {"marker": ">", "markersize": 3} if name == "wet" else {}
            handles.append(Line2D([], [], **LINES[name], **arrow))
        else:
            handles.append(Line2D([], [], **mark_style(name)))
        labels.append("\n".join(textwrap.fill(line, 24) for line in wording.lines(meaning)))
    if not handles:
        return 0.0
    legend = figure.legend(
        handles,
        labels,
        loc="lower center",
        ncols=4,
        fontsize=SMALLEST_TYPE,
        frameon=False,
        columnspacing=1,
        labelspacing=0.25,
        borderpad=0.1,
        borderaxespad=0.2,
        handlelength=1.6,
        handletextpad=0.5,
    )
    renderer = RendererAgg(1, 1, figure.dpi)  # type: ignore[no-untyped-call]
    return float(legend.get_window_extent(renderer).y1 * 72 / figure.dpi) + 3
