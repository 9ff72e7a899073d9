"""A graph of pressure against flow, on an axis where friction is a straight line."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from thuyluc.base.arrays import Floats
from thuyluc.base.text import Text, _
from thuyluc.base.units import FLOW, PRESSURE, Measure
from thuyluc.base.wording import Wording


class FlowChart:
    """Draws pressure against flow**exponent on a matplotlib figure, for `Figure.draw`.

    Points are flows in m³/s and pressures in Pa. Styles are the keywords of matplotlib's `plot`.
    """

    def __init__(self, figure: Any, wording: Wording, exponent: float = 1.85) -> None:
        figure.set_layout_engine("constrained")
        self._figure, self._axes = figure, figure.add_subplot()
        self._wording, self._exponent = wording, exponent
        self._labels: list[str] = []

    def line(
        self, points: Sequence[tuple[float, float]] | Floats, label: Text | str, **style: Any
    ) -> None:
        """Draw a line through some points, and add its label to the legend."""
        units = [dimension.factor(self._wording.units) for dimension in (FLOW, PRESSURE)]
        flows, pressures = (np.array(points) / units).T
        self._axes.plot(flows**self._exponent, pressures, **style)
        said = self._wording.lines(label)
        self._labels.append((" / " if sum(map(len, said)) < 95 else "\n").join(said))

    def mark(self, label: Text, flow: float, pressure: float, **style: Any) -> None:
        """Mark one point, and add its label and figures to the legend."""
        self.line([(flow, pressure)], label, linestyle="", clip_on=False, zorder=5, **style)
        figures = map(self._wording.measure, (Measure(flow, FLOW), Measure(pressure, PRESSURE)))
        self._labels[-1] += ": " + "; ".join(figures)

    def finish(
        self, upright: Text, lowest: float = 0.0, also: tuple[str, str] | None = None
    ) -> None:
        """Add the axes and the legend, last of all.

        `upright` is the label of the pressure axis, and `lowest` the least pressure that it shows.
        `also` are a unit of flow and one of pressure, for second scales at the top and the right.
        """
        axes, wording, exponent = self._axes, self._wording, self._exponent
        most = axes.dataLim.x1 * 1.05 or 1.0
        self._flow_scale(axes, most, 1.0)
        bottom = 1.1 * lowest / PRESSURE.factor(wording.units)
        axes.set(xlim=(0, most), ylim=(bottom, max(axes.dataLim.y1 * 1.1, bottom + 1e-3, 0)))
        axes.yaxis.set_major_formatter(lambda value, _place: wording.brief(round(value, 9)))
        axes.set_xlabel(f"{wording.line(_('Flow'))} ({wording.symbol(FLOW)})", fontsize=9)
        axes.set_ylabel(f"{wording.line(upright)} ({wording.symbol(PRESSURE)})", fontsize=9)
        if also:
            top, right = axes.twiny(), axes.twinx()
            self._flow_scale(top, most, FLOW.factor(wording.units) / FLOW.factor(also[0]))
            top.set(xlim=(0, most), xlabel=also[0])
            ratio = PRESSURE.factor(wording.units) / PRESSURE.factor(also[1])
            right.set(ylim=np.multiply(axes.get_ylim(), ratio), ylabel=also[1])
            right.yaxis.set_major_formatter(axes.yaxis.get_major_formatter().func)
        power = "$Q^{" + wording.brief(exponent).replace(",", "{,}") + "}$"
        scale = _("{scale} axis", scale=power)
        axes.set_title(wording.line(scale), loc="right", fontsize=8, parse_math=True)
        axes.tick_params(labelsize=8)
        axes.grid(color="0.88")
        columns = 2 if max(map(len, self._labels)) < 48 else 1
        self._figure.legend(
            axes.lines,
            self._labels,
            loc="outside lower center",
            ncols=columns,
            fontsize=8,
            frameon=False,
        )

    def _flow_scale(self, axes: Any, most: float, ratio: float) -> None:
        """Mark round flows up to `most`, in a unit of which `ratio` make one of the chart's."""
        from matplotlib.ticker import MaxNLocator

        locator = MaxNLocator(9, steps=[1, 2, 2.5, 5, 10])
        flows = np.array(locator.tick_values(0, ratio * most ** (1 / self._exponent)))
        places = (flows / ratio) ** self._exponent
        # The axis crowds small flows together, and there is no room for their numbers.
        shown = (flows == 0) | (places > 0.05 * most)
        axes.set_xticks(places[shown], [self._wording.brief(flow) for flow in flows[shown]])
