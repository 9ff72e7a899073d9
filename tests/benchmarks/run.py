"""Time thuyluc beside its peers: `python tests/benchmarks/run.py [PART]...`. Takes some minutes."""

import gc
import os
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

import numpy as np

import thuyluc
from benchmarks import peer
from benchmarks.plans import CRITERIA, Plan
from helpers.paths import EXAMPLES
from thuyluc_plugins.remote_area.room import Room, Size
from thuyluc_plugins.remote_area.windows import Corners, windows

SMALL, LARGE, TREE = Plan("grid", 45, 42), Plan("grid", 140, 140), Plan("tree", 140, 140)
HUGE, MESH, LARGE_MESH = Plan("grid", 315, 315), Plan("mesh", 32, 32), Plan("mesh", 100, 100)
COMMAND = [sys.executable, "-m", "thuyluc"]
missed = []


def show(work, ours, theirs, ratio, target=None, at_most=False):
    verdict = ""
    if target:
        met = ratio <= target if at_most else ratio >= target
        verdict = f"{'≤' if at_most else '≥'} {target} {'met' if met else 'MISSED'}"
        missed.extend([] if met else [work])
    print(f"{work:<58}{ours:9.3f}{theirs:9.3f}{ratio:8.2f}  {verdict}", flush=True)


def named(plan):
    return f"{plan.shape}, {sum(1 for _ in plan.pipes()):,} pipes"


def timed(content):
    """The seconds to calculate a freshly loaded project, and its one scenario."""
    project = thuyluc.build(**content)
    start = time.perf_counter()
    result = thuyluc.calculate(project)
    return time.perf_counter() - start, result.scenarios[0]


def areas_of(scenario, most):
    """How many positions the chosen area has; and all of them, or five runs of neighbours."""
    network, room = scenario.network, Room(scenario.network, scenario.definition.searched)
    corners = Corners.of(room)
    corners = corners.take(np.flatnonzero(corners.side))
    added = np.full(len(corners.head), scenario.search.added)
    found = windows(room, Size.of(room, scenario.basis.criteria), corners, added)[1]
    areas = sorted({tuple(np.sort(room.sinks[heads]).tolist()) for heads in found})
    chosen = np.arange(len(areas))
    if len(chosen) > most:
        firsts = np.linspace(0, len(chosen) - most // 5, 5).astype(int)
        chosen = (firsts[:, None] + np.arange(most // 5)).ravel()
    return len(areas), [[network.sink_id(sink) for sink in areas[at]] for at in chosen]


def fastest(content, turns=3):
    return min((timed(content) for _turn in range(turns)), key=lambda pair: pair[0])


def search(folder):
    for plan, target, sample in (
        (SMALL, 10, np.inf),
        (LARGE, 50, 250),
        (TREE, 260, 250),
        (MESH, 2, 250),
    ):
        for method in CRITERIA:
            ours, scenario = fastest(plan.project(method, search=True), 1 + 2 * (plan is SMALL))
            count, areas = areas_of(scenario, sample)
            theirs = peer.search(plan, areas, count, folder)
            work = f"Search, {named(plan)}, {method}, {count:,} areas"
            show(work, ours, theirs, theirs / ours, target)


def laws(_folder):
    """A search under a law that merges no pipes, beside the same under Hazen-Williams."""
    for plan, standard in product((Plan("grid", 22, 21), SMALL), CRITERIA):
        content = plan.project(standard, search=True) | {"method": "nfpa13"}
        plain = fastest(content)[0]
        velocity = {"options": content["options"] | {"velocity_pressure": True}}
        for name, changes in (("darcy", {"method": "darcy"}), ("velocity pressure", velocity)):
            ours = fastest(content | changes)[0]
            show(
                f"Search, {named(plan)}, {standard}, {name}",
                ours,
                plain,
                ours / plain,
                4,
                at_most=True,
            )


def scale(_folder):
    """Loading and searching ten times the pipes."""
    for method in CRITERIA:
        seconds = []
        for plan in (SMALL, LARGE):
            content, start = plan.project(method, search=True), time.perf_counter()
            thuyluc.calculate(thuyluc.build(**content))
            seconds.append(time.perf_counter() - start)
        less, more = seconds
        show(f"Ten times the size, search, {method}", more, less, more / less, 12, at_most=True)


def demand(folder):
    for plan, target in ((LARGE, 1), (TREE, 1), (LARGE_MESH, None)):
        for method in CRITERIA:
            content, ours, theirs = plan.project(method, search=False), [], []
            for _turn in range(9 if target else 3):
                seconds, scenario = timed(content)
                ours.append(seconds)
                seconds, flow = peer.one_solve(plan, plan.far_corner(), folder)
                theirs.append(seconds)
            if method == "nfpa13":
                assert abs(scenario.operating.flow * 60_000 / flow - 1) < 0.002, "other networks"
            work = f"One demand, {named(plan)}, {method}"
            show(work, min(ours), min(theirs), min(theirs) / min(ours), target)


def block(_folder):
    """The example of 20 storeys, with its three searches, beside the search of the small grid."""
    grid = fastest(SMALL.project("tcvn7336", search=True), 5)[0]
    seconds = []
    for _turn in range(5):
        project, start = thuyluc.load(EXAMPLES / "tower.yaml"), time.perf_counter()
        thuyluc.calculate(project)
        seconds.append(time.perf_counter() - start)
    show("tower.yaml, beside the grid, tcvn7336", min(seconds), grid, min(seconds) / grid, 3, True)


def process(arguments, folder):
    """The seconds that a process takes, with bytecode cached as pip leaves it."""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(folder), "PYTHONDONTWRITEBYTECODE": ""}
    start = time.perf_counter()
    done = subprocess.run(arguments, stdout=subprocess.DEVNULL, env=environment)
    assert done.returncode in (0, 1), arguments
    return time.perf_counter() - start


def gigabytes(arguments):
    """The peak memory of a process on Linux. A small parent starts it, as it inherits the peak."""
    parent = (
        "import resource, subprocess, sys;"
        "assert subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL) < 2;"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return int(subprocess.check_output([sys.executable, "-c", parent, *arguments])) * 1024 / 1e9


def command(folder):
    imports = [sys.executable, "-c", "import numpy, scipy.sparse.linalg"]
    for example, language, target in (
        ("office", "en", 2),
        ("office", "vi+en", 2),
        ("car-park", "vi", None),
    ):
        calc = [*COMMAND, "calc", EXAMPLES / f"{example}.yaml", "--lang", language]
        turns = [[process(each, folder) for each in (calc, imports)] for _turn in range(12)]
        ours, theirs = np.min(turns, axis=0)
        work = f"thuyluc calc {example}.yaml --lang {language}"
        show(work, ours, theirs, ours / theirs, target, at_most=True)


def _whole_job(source, output):
    gc.collect()
    start = time.perf_counter()
    result = thuyluc.calculate(thuyluc.load(source))
    thuyluc.report(result, output, language="en") if output.suffix else result.to_text()
    return time.perf_counter() - start


def growth(folder):
    for source, outputs in ((".yaml", ("", ".html", ".pdf")), (".xlsx", (".docx", ".xlsx"))):
        small, large, huge = (folder / f"{size}{source}" for size in ("small", "large", "huge"))
        for plan, path in ((SMALL, small), (LARGE, large), (HUGE, huge)):
            thuyluc.save(thuyluc.build(**plan.project("nfpa13", search=False)), path)
        for suffix in outputs:
            output, work = folder / f"report{suffix}", f"{source} to {suffix or 'text'}"
            less, more = (min(_whole_job(p, output) for _turn in range(2)) for p in (small, large))
            show(f"Ten times the size, {work}", more, less, more / less, 12, at_most=True)
            peak = gigabytes(
                [*COMMAND, *(["report", huge, "-o", output] if suffix else ["calc", huge])]
            )
            show(f"Gigabytes, {named(HUGE)}, {work}", peak, 1, peak, 1, at_most=True)


PARTS = {part.__name__: part for part in (search, laws, scale, demand, block, command, growth)}

if __name__ == "__main__":
    print(f"{'Seconds':<58}{'thuyluc':>9}{'peer':>9}{'ratio':>8}  target")
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or PARTS:
            PARTS[name](Path(scratch))
    sys.exit(bool(missed))
