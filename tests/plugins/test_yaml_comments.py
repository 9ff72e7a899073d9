"""A project that goes from YAML to YAML keeps the user's comments where they belong."""

import random
import re
from collections import Counter
from dataclasses import replace

import pytest
import yaml

import thuyluc
from helpers.paths import CASES, EXAMPLES
from thuyluc.project.content import content_of
from thuyluc_plugins.textfiles import yaml_reader

JOB = """\
# Head of the file
# on two lines

format: 1
title: "Shop #1"  # beside the title
units: metric
# above the method
method: nfpa13
project:
  name: John's shop # after an apostrophe
  site: |  # on a block's header
    Lot 5
    # part of the address
  owner: 'Firm # 2'
  checker:  # left empty
  number: A#7
pipes:  # beside the table
  # above the first pipe
  - &main {from: S, to: T, size: DN80, length: 4}  # the riser

  # above a block row
  - length: 1.5  # measured
    from: T
    # above a key
    to: H2
    size: DN80
    fittings:
      - tee  # at the main
      - elbow
  - {from: H2, to: H1,  # in a wrapped row
     size: DN80, length: 3}  # at its end
# - {from: H1, to: H0}

nodes:
- {id: S, elevation: 0}
- {id: T, elevation: 4}# tight
- {id: H2, elevation: 4}
- {id: H1, elevation: 4}
  # Ghi chú cuối bảng 🔥
defaults:
  sinks: {type: sprinkler, k: 80, min_flow: 60}  # from the maker
sinks: [
  {node: H1},  # in brackets
  {node: H2}
]  # on the closing bracket
sources: [{node: S}]
scenarios:
  # about one
  - {name: One, open: [H1]}  # first
  - name: Two
    open: [H1, H2]  # both
  - {name: Three, open: [H2]}  # last

# Foot of the file"""


@pytest.fixture(params=["libyaml", "python"])
def job(request, tmp_path, monkeypatch):
    if request.param == "python":
        monkeypatch.setattr(yaml_reader, "_Parser", yaml.BaseLoader)
    (path := tmp_path / "job.yaml").write_text(JOB, "utf-8")
    return path


def saved(project, path, language="en"):
    thuyluc.save(project, path, language=language)
    assert content_of(thuyluc.load(path)) == content_of(project)
    return path.read_text("utf-8")


def test_each_comment_stays_by_what_it_describes(job):
    text = saved(thuyluc.load(job), job.with_name("copy.yaml"))
    assert text.startswith("# Head of the file\n# on two lines\n\nformat: 1\n")
    assert text.endswith("\n\n# Foot of the file\n")
    for part in (
        'title: "Shop #1"  # beside the title\n',
        "# above the method\nmethod: nfpa13\n",
        """  name: "John's shop"  # after an apostrophe\n""",
        """address"  # on a block's header\n""",
        "  # checker:  # left empty\n",
        "pipes:  # beside the table\n"
        "  # above the first pipe\n"
        "  - {from: S, to: T, length: 4, size: DN80}  # the riser\n"
        "\n"
        "  # above a block row\n"
        "  - from: T\n"
        "    # above a key\n"
        "    to: H2\n"
        "    length: 1.5  # measured\n"
        "    size: DN80\n"
        "    fittings:\n"
        "      - tee  # at the main\n"
        "      - elbow\n"
        "  - from: H2\n"
        "    to: H1  # in a wrapped row\n"
        "    length: 3  # at its end\n"
        "    size: DN80\n"
        "  # - {from: H1, to: H0}\n",
        "  - {id: T, elevation: 4}  # tight\n",
        "  - {id: H1, elevation: 4}\n  # Ghi chú cuối bảng 🔥\n",
        "min_flow: 60}  # from the maker\n",
        "sinks:  # on the closing bracket\n  - {node: H1}  # in brackets\n",
    ):
        assert part in text
    assert [text.count(part) for part in ("#1", "# part of", "# 2", "#7")] == [1] * 4


def test_saving_again_in_any_language_doubles_nothing(job):
    first = saved(thuyluc.load(job), path := job.with_name("0.yaml"))
    for number, language in enumerate(["vi", "vi+en", "en+vi", "en", "en"], 1):
        text = saved(thuyluc.load(path), path := job.with_name(f"{number}.yaml"), language)
        assert language != "en" or text == first


def test_outdated_generated_comments_go_and_edited_ones_stay(run, tmp_path):
    run("new", "blank", path := tmp_path / "job.yaml", "--units", "metric")
    text = path.read_text("utf-8").replace("units: metric", "units: tcvn")
    assert "darcy, " in text
    text = text.replace("darcy, ", "darcy, since-removed, ")
    text = text.replace("Length (m).", "Length (m). Ours are from the model.")
    path.write_text(text + "# Sinks\nscenarios: [{open: [A1]}]\n", "utf-8")
    text = saved(thuyluc.load(path), tmp_path / "copy.yaml", "vi")
    bare = saved(thuyluc.build(**content_of(thuyluc.load(path))), tmp_path / "bare.yaml", "vi")
    extra = Counter(text.splitlines()) - Counter(bare.splitlines())
    assert sorted(extra) == [
        "#   length: Length (m). Ours are from the model. Required.",
        "# Sinks",
    ]
    assert "# Sinks\nscenarios:" in text


def test_the_comments_of_a_row_that_is_gone_are_kept_with_its_text(run, job):
    run("convert", job, copy := job.with_name("copy.yaml"), "--scenario", "Two")
    assert (
        "scenarios:\n"
        "  # about one\n"
        "  # - {name: One, open: [H1]}  # first\n"
        "  - name: Two\n"
        "    open: [H1, H2]  # both\n"
        "  # - {name: Three, open: [H2]}  # last\n"
    ) in copy.read_text("utf-8")


def test_comments_follow_rows_that_moved(job):
    project = thuyluc.load(job)
    source = project.source.changed({"scenarios": project.source["scenarios"][::-1]})
    text = saved(replace(project, source=source), job.with_name("copy.yaml"))
    assert "scenarios:\n  - {name: Three, open: [H2]}  # last\n" in text
    assert "  # about one\n  - {name: One, open: [H1]}  # first\n" in text


def test_size_keeps_them_on_the_pipes_that_it_changes(run, job):
    run("size", job, "--by", "velocity")
    text = job.with_name("job-sized.yaml").read_text("utf-8")
    assert "  - {from: S, to: T, length: 4, size: DN25}  # the riser\n" in text


@pytest.mark.parametrize("change", [lambda path: path.unlink(), lambda path: path.write_text("#")])
def test_the_file_may_change_or_vanish_after_it_is_read(job, change):
    project = thuyluc.load(job)
    expected = saved(project, job.with_name("before.yaml"))
    change(job)
    assert saved(project, job.with_name("after.yaml")) == expected


@pytest.mark.parametrize("flow", [False, None, True])
@pytest.mark.parametrize(
    "path",
    [CASES / "booster.yaml", CASES / "foam.yaml", EXAMPLES / "foam-store.yaml"],
    ids=lambda path: path.stem,
)
def test_a_comment_anywhere_is_written_once(path, flow, tmp_path):
    chance, content = random.Random(1), yaml.safe_load(path.read_text("utf-8"))
    typed = yaml.dump(content, default_flow_style=flow, width=10**6, explicit_start=True)
    typed = typed.replace("}, ", "},\n ").replace("], ", "],\n ") if flow else typed
    lines = []
    for number, line in enumerate([*typed.splitlines(), ""]):
        lines += [""] * (chance.random() < 0.2)
        lines += [" " * chance.randrange(8) + f"# note {number}a"] * (chance.random() < 0.4)
        lines.append(line + f" # note {number}b" * (chance.random() < 0.4))
    (job := tmp_path / "job.yaml").write_text("\n".join(lines), "utf-8")
    notes = sorted(re.findall(r"# note \w+", "\n".join(lines)))
    for name in ("once.yaml", "twice.yaml"):
        text = saved(thuyluc.load(job), job := tmp_path / name)
        assert sorted(re.findall(r"# note \w+", text)) == notes
