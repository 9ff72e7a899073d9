"""Draw a figure, and read its labels as matplotlib really measures them."""

from itertools import combinations

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure as Canvas

from thuyluc.base.wording import Wording


def drawn(figure, units="metric", language="vi+en"):
    canvas = Canvas(figsize=np.array(figure.size) / 2.54, dpi=250)
    FigureCanvasAgg(canvas)
    figure.draw(canvas, Wording(language, units))
    canvas.draw_without_rendering()
    return canvas


def words(canvas):
    return [text.get_text() for text in canvas.axes[0].texts]


def is_legible(canvas):
    """Whether all text is on the paper, at 7 pt or more, and clear of other text."""
    texts = [*canvas.axes[0].texts, *(text for legend in canvas.legends for text in legend.texts)]
    boxes = [text.get_window_extent() for text in texts]
    return (
        not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        and all(canvas.bbox.contains(*corner) for box in boxes for corner in box.corners())
        and min(text.get_fontsize() for text in texts) >= 7
    )
