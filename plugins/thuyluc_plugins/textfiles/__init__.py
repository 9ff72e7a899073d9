"""Projects kept as YAML or JSON."""

from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from thuyluc.api import Draft, Project, ProjectFormat, Registry, Wording, _, hookimpl, read_text


class YamlFormat(ProjectFormat):
    """The format for typing a project by hand."""

    name = "yaml"
    label = _("YAML project")
    suffixes = (".yaml", ".yml")

    def read(self, path: Path, registry: Registry) -> Draft:
        from thuyluc_plugins.textfiles.yaml_reader import read_yaml

        text, warnings = read_text(path)
        draft = read_yaml(text, str(path))
        return Draft(draft.root, draft.problems, warnings)

    def write(self, content: Mapping[str, Any], project: Project, wording: Wording) -> bytes:
        from thuyluc_plugins.textfiles.comments import comments
        from thuyluc_plugins.textfiles.kept_comments import kept_comments
        from thuyluc_plugins.textfiles.old_comments import generated_lines
        from thuyluc_plugins.textfiles.writers import Notes, write_yaml
        from thuyluc_plugins.textfiles.yaml_reader import CommentedFile

        fresh, kept = comments(content, project, wording), Notes()
        if isinstance(origin := project.source.origin, CommentedFile):
            generated = partial(generated_lines, project, set("".join(fresh.values()).split("\n")))
            kept = kept_comments(origin.text, project.source, content, generated)
        return write_yaml(content, fresh, kept).encode()


class JsonFormat(ProjectFormat):
    """The format for programs to write."""

    name = "json"
    label = _("JSON project")
    suffixes = (".json",)

    def read(self, path: Path, registry: Registry) -> Draft:
        from thuyluc_plugins.textfiles.json_reader import read_json

        text, warnings = read_text(path)
        draft = read_json(text, str(path))
        return Draft(draft.root, draft.problems, warnings)

    def write(self, content: Mapping[str, Any], project: Project, wording: Wording) -> bytes:
        from thuyluc_plugins.textfiles.writers import write_json

        return write_json(content).encode()


@hookimpl
def register_formats() -> Iterable[ProjectFormat]:
    return YamlFormat(), JsonFormat()
