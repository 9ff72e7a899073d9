"""One branch line as a Vietnamese engineer's sheets, and its demand worked by hand."""

import thuyluc

CLEAN = {
    "Công trình": [["Phương pháp", "tcvn7336"], ["Đơn vị", "tcvn"]],
    "Nút": [["Nút", "Cao độ (m)"], ["B", -1.5], ["1", 3.6], ["2", 3.6], ["3", 3.6], ["4", 3.6]],
    "Đoạn ống": [
        ["Từ nút", "Đến nút", "Chiều dài (m)", "Cỡ ống"],
        ["B", "1", 12.5, "DN50"],
        ["1", "2", 3.2, "DN32"],
        ["2", "3", 3.5, "DN32"],
        ["3", "4", 3.5, "DN25"],
    ],
    "Đầu phun": [
        ["Nút", "Loại", "Hệ số K", "Pmin"],
        *([node, "sprinkler", 0.42, 0.1] for node in "234"),
    ],
    "Nguồn": [["Nút", "Loại"], ["B", None]],
}


def _by_hand():
    """TCVN 7336, Annex B: q = 10·K·√P, and a loss of 1.2·Q²·L / (100·KT), in MPa."""
    pressure, flow = 0.1, 0.0
    for has_head, length, kt in ((1, 3.5, 3.65), (1, 3.5, 16.5), (1, 3.2, 16.5), (0, 12.5, 135)):
        flow += has_head * 10 * 0.42 * pressure**0.5
        pressure += 1.2 * flow**2 * length / (100 * kt)
    return (pressure + 5.1 / 100) * 1e6


DEMAND = _by_hand()


def demand(project):
    return thuyluc.calculate(project).scenarios[0].demand.pressure


def said(project):
    return "\n".join(map(str, (*project.warnings, *project.assumptions)))


def built(pipe=(), sink=(), **changes):
    """The same line in code. `pipe` changes the first pipe, and `sink` every head."""
    nodes, pipes, sinks = (CLEAN[name][1:] for name in ("Nút", "Đoạn ống", "Đầu phun"))
    pipes = [dict(zip(("from", "to", "length", "size"), row, strict=True)) for row in pipes]
    pipes[0] |= dict(pipe)
    head = {"type": "sprinkler", "k": 0.42, "min_pressure": 0.1} | dict(sink)
    content = {
        "method": "tcvn7336",
        "units": "tcvn",
        "nodes": [{"id": id, "elevation": height} for id, height in nodes],
        "pipes": pipes,
        "sinks": [{"node": row[0], **head} for row in sinks],
        "sources": [{"node": "B"}],
    }
    for key, change in changes.items():
        content[key] = list(map(change, content[key])) if callable(change) else change
    return thuyluc.build(**content)
