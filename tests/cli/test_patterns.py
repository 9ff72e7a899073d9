"""Brackets in a pattern are plain letters, as on Windows, and also still a set of letters."""

from pathlib import Path

import pytest

from thuyluc.cli.patterns import expanded

FILES = [
    *("Dự án [2026]/a1.xlsx", "Dự án [2026]/a3.xlsx", "Dự án [2026]/~$a1.xlsx", "Dự án 2/b.xlsx"),
    *("job[1]a.yaml", "job1.yaml", "job2.yaml", "job3.yaml", "old[x]/c.yaml", "[.json"),
]


@pytest.mark.parametrize(
    ("pattern", "found"),
    [
        ("Dự án [2026]/*.xlsx", FILES[:2]),
        ("Dự án [2026]/a[12].xlsx", FILES[:1]),
        ("Dự án [2026]/b*", ["Dự án 2/b.xlsx"]),
        ("*[x]/*.yaml", ["old[x]/c.yaml"]),
        ("*[x]/", ["old[x]"]),
        ("job[1]?.yaml", ["job[1]a.yaml"]),
        ("job[1]*.yaml", ["job1.yaml", "job[1]a.yaml"]),
        ("job[12].yaml", ["job1.yaml", "job2.yaml"]),
        ("job[[]1]*", ["job[1]a.yaml"]),
        ("./job[!12].yaml", ["job3.yaml"]),
        ("[*", ["[.json"]),
        ("none[1]*.yaml", ["none[1]*.yaml"]),
    ],
)
def test_a_pattern_finds_its_files(pattern, found, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for path in map(Path, FILES):
        path.parent.mkdir(exist_ok=True)
        path.touch()
    for start in (Path(), tmp_path):
        typed = pattern if start == Path() else f"{start}/{pattern}"
        assert list(map(Path, expanded([typed]))) == [start / name for name in found]
