"""The sizes that each pipe may take, and the project with any choice of those sizes."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from thuyluc.base.arrays import Flags, Floats, Ints
from thuyluc.base.nominal_sizes import Size, size_name
from thuyluc.base.table import Table
from thuyluc.calculation.bill_of_materials import pipe_mass_per_length
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.result import Result
from thuyluc.interfaces import schema
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.kinds import PipeSize
from thuyluc.model.draft import Draft, Origin, Row
from thuyluc.model.network import Network
from thuyluc.project.project import Prepared, Project
from thuyluc.project.reading.pipes import prepare_pipes
from thuyluc.project.reading.tables import read_columns
from thuyluc.project.reading.validate import validate
from thuyluc.project.reading.values import ValueReader

#: The choice that leaves a pipe as the file has it.
AS_GIVEN = 0
#: Made in the standards, but its fittings and valves are seldom stocked.
_SELDOM_SOLD = 90


class Choices:
    """Every pipe prepared in every nominal size.

    A choice is an index of `nominal`. `bore`, `mass` and `allowed` have a row for each choice and a
    column for each pipe.
    """

    def __init__(
        self, project: Project, network: Network, smallest: int, sizes: Collection[int] | None
    ) -> None:
        self.project, self.network = project, network
        registry, pipes = project.registry, network.pipes
        fields = schema.sections(registry, network.method)["pipes"].fields
        rows = (project._expanded or project.source).get("pipes", [])
        self._methods = dict(project._methods) or {
            network.method.name: Prepared(network, project.options)
        }
        self._as_typed = {name: self._read(one, rows) for name, one in self._methods.items()}
        self._typed = self._as_typed[network.method.name]
        typed = {id(row): at for at, row in enumerate(project.source.get("pipes", []))}
        #: For each pipe, the row of the file that it is or that it repeats; -1 if there is none.
        self.original: Ints = np.array(
            [typed.get(id(row if row.original is None else row.original), -1) for row in rows]
        )
        #: Pipes that are locked, or that give a figure which holds for their own size alone.
        self.locked: Flags = self._typed["locked"] | (self.original < 0)
        for field in fields:
            if field.for_one_size:
                self.locked |= ~np.isnan(self._typed[field.name])
        materials = [registry.materials[name] for name in dict.fromkeys(pipes["material"])]
        larger = (registry.materials.get(material.larger) for material in materials)
        materials += list(filter(None, larger))
        made = {size.nominal for material in materials for size in material.sizes}
        self.nominal: Ints = np.array([0, *sorted(size for size in made if size >= smallest)])
        self._by_method = {name: [one.network.pipes] for name, one in self._methods.items()}
        self._tables = self._by_method[network.method.name]
        self.allowed: Flags = np.ones((len(self.nominal), pipes.size), bool)
        self.mass: Floats = np.zeros(self.allowed.shape)
        for choice, nominal in enumerate(self.nominal.tolist()):
            for name, tables in self._by_method.items() if choice != AS_GIVEN else ():
                tables.append(self._prepared(name, choice, nominal))
            self.mass[choice] = self._masses(self._tables[choice])
        self.bore: Floats = np.array([table["bore"] for table in self._tables])
        self.fitting_size: Ints = np.array([table["fitting_size"] for table in self._tables])
        if sizes is None:
            self.allowed &= self.fitting_size != _SELDOM_SOLD
        else:
            named = np.array([table["nominal"] for table in self._tables])
            self.allowed &= np.isin(named, list(sizes)) | np.isin(self.fitting_size, list(sizes))

    def with_copies(self, marked: Flags) -> Flags:
        """The marked pipes, and all that repeat the same row of the file."""
        return np.isin(self.original, self.original[marked])

    def ladder(self, group: Ints) -> Ints:
        """The choices that all the pipes of a group may take, from small to large."""
        return np.flatnonzero(self.allowed[1:, group].all(axis=1)) + 1

    def network_with(self, chosen: Ints, method: str) -> Network:
        """The network under one of the project's methods, with a choice for each pipe."""
        network = self._methods[method].network
        columns = {name: np.array(column) for name, column in network.pipes.items()}
        for choice in np.setdiff1d(chosen, AS_GIVEN).tolist():
            rows = np.flatnonzero(chosen == choice)
            for name, column in self._by_method[method][choice].items():
                if name != "id":
                    columns[name][rows] = column[rows]
        return replace(network, pipes=Table(len(chosen), columns))

    def calculated(self, chosen: Ints) -> Result:
        """The result with a choice for each pipe. The project is not read again."""
        methods = {
            name: replace(one, network=self.network_with(chosen, name))
            for name, one in self._methods.items()
        }
        network = methods[self.network.method.name].network
        return calculate(replace(self.project, network=network, _methods=methods))

    def project_with(self, chosen: Ints) -> Project:
        """The project as a file would give it, with a choice for each pipe."""
        project, rows = self.project, list(self.project.source.get("pipes", []))
        for row in np.flatnonzero(chosen != AS_GIVEN).tolist():
            nominal = int(self.nominal[chosen[row]])
            # A bare 20 would be read as DN20, not as 20 inches.
            name = size_name(nominal, project.units if nominal < 400 else "")
            at = int(self.original[row])
            rows[at] = rows[at].changed({"size": name})
        root = project.source.changed({"pipes": rows})
        return validate(Draft(root, slips=list(project.slips)), project.registry)

    def weight(self, chosen: Ints) -> float:
        """The mass of the pipes whose mass is known."""
        return float(self.mass[chosen, np.arange(len(chosen))].sum())

    def _read(self, prepared: Prepared, rows: list[Row]) -> Table:
        """The pipes as they were typed, with the fields of one method."""
        project, network = self.project, prepared.network
        reader = ValueReader(project.registry, project.units)
        reader.node_rows = {name: row for row, name in enumerate(network.nodes["id"])}
        defaults = project.source.get("defaults", {}).get("pipes", Row(Origin()))
        fields = schema.sections(project.registry, network.method)["pipes"].fields
        return read_columns(reader, fields, rows, defaults).table

    def _prepared(self, method: str, choice: int, nominal: int) -> Table:
        """All the pipes at one size. One that cannot take it keeps its own, and is not allowed."""
        project, allowed = self.project, self.allowed[choice]
        allowed[self.locked] = False

        def refuse(row: int, _refusal: object) -> None:
            allowed[row] = False

        own, material = self._methods[method], self.network.method.default_material
        context = Context(
            own.options, project.registry, refuse, _ignore, _ignore, (), project.extras
        )
        while True:
            before = int(allowed.sum())
            sizes = self._typed["size"].copy()
            sizes[allowed] = Size(nominal)
            typed = self._as_typed[method].adding({"size": sizes})
            table = prepare_pipes(typed, own.network.method, context, project.units, material)
            if allowed.sum() == before:
                return table

    def _masses(self, pipes: Table) -> Floats:
        materials = self.project.registry.materials
        made = list(
            zip(*(pipes[name].tolist() for name in ("material", "bore", "outside")), strict=True)
        )
        each = {
            key: pipe_mass_per_length(materials[key[0]], PipeSize(0, key[1], key[2], 0))
            for key in set(made)
        }
        masses: Floats = np.nan_to_num([each[key] for key in made] * pipes["length"])
        return masses


def _ignore(_text: object) -> None:
    """Warnings and assumptions come again when the sized project is read."""
