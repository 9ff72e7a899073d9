"""The reference for Python, from the source: signatures, docstrings and `#:` comments."""

import ast
import inspect
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from importlib import import_module
from itertools import chain, takewhile
from typing import Any

from thuyluc.api import Dimension
from thuyluc.interfaces import hooks

from .page import Writer, joined, phrases

MODULES = ("thuyluc", "thuyluc.api", "thuyluc.testing")


@dataclass
class Entry:
    """One name. `kind` is the Sphinx directive that shows it."""

    kind: str
    name: str
    doc: str
    signature: str = ""
    options: dict[str, str] = field(default_factory=dict)
    members: list["Entry"] = field(default_factory=list)

    def markdown(self, fence: str = "`````") -> str:
        """The directive, with its members inside it."""
        options = "".join(f"\n:{name}: {value}".rstrip() for name, value in self.options.items())
        doc = re.sub(r"(?m)^>>>.*(?:\n.+)*", r"```pycon\n\g<0>\n```", self.doc)
        body = joined([doc, *(member.markdown(fence[1:]) for member in self.members)])
        return f"{fence}{{py:{self.kind}}} {self.name}{self.signature}{options}\n\n{body}\n{fence}"


def parts(writer: Writer) -> dict[str, str]:
    """What fills the page's template."""
    blocks = []
    for group in phrases("api")["group"]:
        blocks += [f"## {writer.pick(group['title'])}", writer.pick(group["about"])]
        for listed in group["names"].split():
            module, name = located(listed)
            found = entry(module, name)
            if module in MODULES:
                found = replace(found, options={**found.options, "module": module})
            elif module != hooks.__name__:
                found = replace(
                    found, doc=joined([found.doc, writer.pick(phrases("api")["unexported"])])
                )
            blocks.append(found.markdown())
    return {"groups": joined(blocks)}


def located(listed: str) -> tuple[str, str]:
    """The module and the name that an item of `api.toml` stands for."""
    module, _dot, name = listed.rpartition(".")
    if module:
        return f"thuyluc.{module}", name
    public = (one for one in MODULES if name in import_module(one).__all__)
    return next(public, hooks.__name__), name


def listed_names() -> list[tuple[str, str]]:
    """The module and name of every entry."""
    return [located(one) for group in phrases("api")["group"] for one in group["names"].split()]


@cache
def entry(module: str, name: str) -> Entry:
    """A name of a module, followed through imports to where it is defined."""
    value = getattr(import_module(module), name)
    blocks = (n.body if isinstance(n, ast.With) else [n] for n in _source(module)[1].body)
    for node in chain.from_iterable(blocks):
        if isinstance(node, ast.ImportFrom) and name in [alias.name for alias in node.names]:
            return entry(str(node.module), name)
        if isinstance(node, ast.ClassDef) and node.name == name:
            return _class(value, node)
        if isinstance(node, ast.FunctionDef) and node.name == name:
            return Entry("function", name, ast.get_docstring(node) or "", _signature(node))
        if name in _assigned(node):
            return _data(name, value, node, module)
    raise LookupError(f"{module} does not define {name}")


@cache
def _source(module: str) -> tuple[list[str], ast.Module]:
    text = inspect.getsource(import_module(module))
    return text.splitlines(), ast.parse(text)


def _assigned(node: ast.AST) -> list[str]:
    """The names that a statement sets, as `name` or as `self.name`."""
    if not isinstance(node, ast.Assign | ast.AnnAssign):
        return []
    target = node.targets[0] if isinstance(node, ast.Assign) else node.target
    targets = target.elts if isinstance(target, ast.Tuple) else [target]
    names = (ast.unparse(one).removeprefix("self.") for one in targets)
    return [name for name in names if name.isidentifier()]


def _comment(node: ast.stmt, module: str) -> str:
    above = (line.strip() for line in reversed(_source(module)[0][: node.lineno - 1]))
    lines = list(takewhile(lambda line: line.startswith("#:"), above))
    return " ".join(line[2:].strip() for line in reversed(lines))


def _data(name: str, value: Any, node: Any, module: str) -> Entry:
    if isinstance(value, Dimension):
        return Entry("data", name, f"The `Dimension` of {value.label}, kept in `{value.si}`.")
    options = {"value": repr(value)} if isinstance(value, int) else {}
    if isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation) == "TypeAlias":
        options = {"value": _quoted(ast.unparse(node.value))}
    return Entry("data", name, _comment(node, module), options=options)


def _signature(node: ast.FunctionDef) -> str:
    arguments = re.sub(r"^(self|cls)\b(, )?", "", ast.unparse(node.args))
    returns = f" -> {ast.unparse(node.returns)}" if node.returns and node.name != "__init__" else ""
    return _bare(f"({arguments}){returns}")


def _bare(annotations: str) -> str:
    """Types as a plugin writes them: not quoted against a cycle of imports, and not prefixed."""
    unquoted = re.sub(r"'([A-Z][\w |]*)'", r"\1", annotations)
    return re.sub(r"\b(kinds|components|formats|dataclasses)\.", "", unquoted)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _class(value: type, node: ast.ClassDef) -> Entry:
    found = Entry("class", node.name, ast.get_docstring(node) or "")
    for member in _members(value):
        if member.name == "__init__":
            found.signature = member.signature
        elif not member.name.startswith("_"):
            found.members.append(member)
    found.members.sort(key=lambda member: member.kind != "attribute")
    if declared := [f for f in getattr(value, "__dataclass_fields__", {}).values() if f.init]:
        order = [f.name for f in declared if not f.kw_only]
        keywords = [f.name for f in declared if f.kw_only]
        found.signature = f"({', '.join(order + ['*'] * bool(keywords) + keywords)})"
    # Only the core makes a class that takes a private argument.
    if re.search(r"[( ]_\w", found.signature):
        found.signature = ""
    shown = {name for _module, name in listed_names()} | {"Exception", "dict", "list", "str"}
    if bases := [base.__name__ for base in value.__bases__ if base.__name__ in shown]:
        links = [name if name.islower() else f"{{py:class}}`~.{name}`" for name in bases]
        found.doc = joined([found.doc, f"Subclass of {', '.join(links)}."])
    return found


def _members(owner: type) -> Iterator[Entry]:
    module = owner.__module__
    classes = (node for node in _source(module)[1].body if isinstance(node, ast.ClassDef))
    for node in next(node for node in classes if node.name == owner.__name__).body:
        yield from _attributes(node, module)
        if isinstance(node, ast.FunctionDef):
            yield _method(owner, node)
            for statement in node.body if node.name == "__init__" else ():
                if ast.unparse(statement).startswith("self."):
                    yield from _attributes(statement, module, with_default=False)


def _attributes(node: Any, module: str, with_default: bool = True) -> Iterator[Entry]:
    for name in _assigned(node):
        options = {}
        if isinstance(node, ast.AnnAssign):
            options["type"] = _quoted(_bare(ast.unparse(node.annotation)))
        if with_default and node.value:
            default = re.sub(
                r"[\w.]*field\(default_factory=(\w+).*", r"\1()", ast.unparse(node.value)
            )
            options["value"] = _quoted(default)
        yield Entry("attribute", name, _comment(node, module), options=options)


def _method(owner: type, node: ast.FunctionDef) -> Entry:
    marks = {ast.unparse(mark) for mark in node.decorator_list}
    doc = inspect.getdoc(getattr(owner, node.name)) or ""
    if marks & {"property", "cached_property"}:
        returns = _signature(node).partition(" -> ")[2]
        return Entry("property", node.name, doc, options={"type": _quoted(returns)})
    flags = marks & {"abstractmethod", "classmethod", "staticmethod"}
    return Entry("method", node.name, doc, _signature(node), dict.fromkeys(sorted(flags), ""))
