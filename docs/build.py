"""Build the manual in English and Vietnamese: `python docs/build.py [OUT]`.

The pages are copied to a temporary folder, where the generated ones replace their placeholders.
"""

import argparse
import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from generate import LANGUAGES, generated_pages
from generate.page import ManualError

DOCS = Path(__file__).resolve().parent
_LEFT_OUT = shutil.ignore_patterns("_build", "build", "__pycache__", "*.egg-info", ".*")
_UPWARD_LINK = re.compile(r"(?<!!)(\[[^\]]*\])\((\.\./[^)#\s]*)(?:#[^)]*)?\)")


def stage(root: Path) -> None:
    """Lay out every page under `root` as in the repository, with the files that they link to."""
    docs = shutil.copytree(DOCS, root / "docs", ignore=_LEFT_OUT)
    for language in LANGUAGES:
        for name, text in generated_pages(language).items():
            (docs / language / name).parent.mkdir(exist_ok=True)
            (docs / language / name).write_text(text, "utf-8")
        for page in (docs / language).rglob("*.md"):
            _offer_linked_files(page, docs / language, root)


def _offer_linked_files(page: Path, manual: Path, root: Path) -> None:
    """Make each link out of the manual a download: of the file, or of the folder as a zip."""

    def as_download(link: re.Match[str]) -> str:
        target = (page.parent / link[2]).resolve()
        original = DOCS.parent / target.relative_to(root)
        if target.is_relative_to(manual) or not original.exists():
            return link[0]
        if original.is_dir():
            shutil.copytree(original, target, ignore=_LEFT_OUT, dirs_exist_ok=True)
            shutil.make_archive(str(target), "zip", target.parent, target.name)
            return f"{link[1]}(path:{link[2].rstrip('/')}.zip)"
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, target)
        return f"{link[1]}(path:{link[2]})"

    page.write_text(_UPWARD_LINK.sub(as_download, page.read_text("utf-8")), "utf-8")


def build(out: Path) -> bool:
    """Write both languages and the landing page. False if Sphinx gave any warning."""
    with TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        stage(root)
        runs = [_start_sphinx(root, language, out) for language in LANGUAGES]
        codes = [run.wait() for run in runs]
    if not any(codes):
        shutil.copyfile(DOCS / "_theme/landing.html", out / "index.html")
    return not any(codes)


def _start_sphinx(root: Path, language: str, out: Path) -> subprocess.Popen[bytes]:
    options = ["-q", "-W", "--keep-going", "-D", f"language={language}", "-c", root / "docs"]
    folders = ["-d", root / f"doctrees-{language}", root / "docs" / language, out / language]
    return subprocess.Popen([sys.executable, "-m", "sphinx", *map(str, options + folders)])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Build the manual in English and Vietnamese.")
    parser.add_argument("out", nargs="?", type=Path, default=DOCS / "_build")
    out = parser.parse_args().out.resolve()
    try:
        if not build(out):
            raise ManualError("Sphinx gave the warnings above.")
    except ManualError as error:
        sys.exit(f"The manual was not built. {error}")
    print(f"Open {out / 'index.html'}")
