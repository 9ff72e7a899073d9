"""The pages for plugin authors, run as they are printed."""

import os
import re
import shlex
import subprocess
import sys
import tomllib

import pytest

from helpers.paths import DOCS
from thuyluc.interfaces import hooks


def page(language, name="plugins.md"):
    return (DOCS / language / name).read_text("utf-8")


def blocks(lexer=r"\w+", language="en", name="plugins.md"):
    return re.findall(rf"^```{lexer}\n(.*?)^```$", page(language, name), re.MULTILINE | re.DOTALL)


def is_excerpt(code):
    """Whether it quotes the skeleton, and so is no part of the script."""
    return code.startswith("@hookimpl")


def python(folder, *arguments, path=(), exit=0):
    """A process of its own keeps what the tutorial registers away from other tests."""
    search = os.pathsep.join(filter(None, [*map(str, path), os.environ.get("PYTHONPATH")]))
    environment = os.environ | {"LANGUAGE": "en", "PYTHONUTF8": "1", "PYTHONPATH": search}
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == exit, done.stdout + done.stderr
    return done.stdout


def install(project, site):
    """What `pip install -e` leaves behind, without the network that its build would need."""
    declared = tomllib.loads((project / "pyproject.toml").read_text("utf-8"))["project"]
    name, version = declared["name"], declared["version"]
    info = site / f"{name.replace('-', '_')}-{version}.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n")
    points = [f"{key} = {module}" for key, module in declared["entry-points"]["thuyluc"].items()]
    (info / "entry_points.txt").write_text("\n".join(["[thuyluc]", *points]))
    return [site, project]


def manning_bar(n, metres, litres_per_minute, mm):
    """From Manning's own form, v = R^(2/3)·√S / n, where a full pipe has R = d/4."""
    bore = mm / 1000
    speed = litres_per_minute / 60_000 / (0.7853982 * bore**2)
    return (n * speed / (bore / 4) ** (2 / 3)) ** 2 * metres * 0.0980665


def test_both_languages_have_the_same_code():
    assert blocks()
    assert blocks(language="vi") == blocks()


def test_the_first_method_is_short_and_has_no_slope():
    first = blocks("python")[0]
    assert len(first.splitlines()) <= 20
    assert "slope" not in first


@pytest.mark.parametrize("language", ["en", "vi"])
def test_the_script_prints_what_the_page_shows(language, tmp_path):
    script = [code for code in blocks("python", language) if not is_excerpt(code)]
    (tmp_path / "manning.py").write_text("\n".join(script), "utf-8")
    printed = python(tmp_path, "manning.py")
    assert printed == "".join(blocks("text", language))
    flow, pressure = map(float, re.match(r"(\S+) L/min, (\S+) bar", printed).groups())
    friction = manning_bar(0.011, 30, 80, 35)
    assert (flow, pressure) == pytest.approx((80, 1 + 4 * 0.0980665 + friction), abs=1e-3)
    assert f"{friction:.3f} bar" in page(language).replace(",", ".")


def test_the_commands_make_a_working_package(tmp_path):
    path, printed = [], {}
    for line in "".join(blocks("sh")).splitlines():
        program, *arguments = shlex.split(line)
        if program != "pip":
            printed[arguments[0]] = python(tmp_path, "-m", program, *arguments, path=path)
        elif "-e" in arguments:
            path = install(tmp_path / arguments[-1], tmp_path / "site")
    assert "2 passed" in printed["thuyluc-mylaw"]
    assert re.search(r"mylaw +thuyluc-mylaw", printed["plugins"])
    loss = f"{manning_bar(0.012, 100, 600, 100):.3f} bar"
    assert loss in printed["tool"]
    assert loss in page("en")

    named = re.findall(r"^\| `([\w/]+\.(?:toml|py|po))` \|", page("en"), re.MULTILINE)
    written = "".join((tmp_path / "thuyluc-mylaw" / name).read_text("utf-8") for name in named)
    for excerpt in [*blocks("toml"), *blocks("po"), *filter(is_excerpt, blocks("python"))]:
        assert excerpt in written


@pytest.mark.parametrize("language", ["en", "vi"])
def test_the_table_has_every_hook(language):
    listed = re.findall(r"^\| `(register_\w+)` \|", page(language), re.MULTILINE)
    assert sorted(listed) == sorted(name for name in vars(hooks) if name.startswith("register_"))


TOPICS = sorted(f"plugins/{path.name}" for path in (DOCS / "en/plugins").glob("*.md"))


@pytest.mark.parametrize("name", TOPICS)
def test_each_topic_has_the_same_code_in_both_languages(name):
    assert blocks("python", name=name)
    assert blocks(language="vi", name=name) == blocks(name=name)


@pytest.mark.parametrize("name", [name for name in TOPICS if name != "plugins/command.md"])
def test_each_topics_script_prints_what_its_page_shows(name, tmp_path):
    (tmp_path / "example.py").write_text("\n".join(blocks("python", name=name)), "utf-8")
    assert python(tmp_path, "example.py") == "".join(blocks("text", name=name))


def test_the_command_runs_as_its_page_shows(tmp_path):
    name, folder = "plugins/command.md", tmp_path / "thuyluc-fast"
    folder.mkdir()
    for file, lexer in (("thuyluc_fast.py", "python"), ("pyproject.toml", "toml")):
        (folder / file).write_text("".join(blocks(lexer, name=name)), "utf-8")
    path = install(folder, tmp_path / "site")
    _pip, new, fast = map(shlex.split, "".join(blocks("sh", name=name)).splitlines())
    python(tmp_path, "-m", *new, path=path)
    assert [python(tmp_path, "-m", *fast, path=path, exit=1)] == blocks("text", name=name)
    assert (tmp_path / "fast.txt").read_text() == "S-A1"
    # 80 L/min in the 1.049 in bore of Schedule 40.
    assert f"{80 / 60_000 / (0.7853982 * (1.049 * 0.0254) ** 2):.2f} m/s" in page("en", name)
    check = "check_plugin(thuyluc_fast, {'fast': {'project': 'job.yaml'}}, translated=False)"
    python(
        tmp_path, "-c", f"import thuyluc_fast; from thuyluc.testing import *; {check}", path=path
    )
