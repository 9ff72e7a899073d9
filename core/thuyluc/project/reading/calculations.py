"""Read the rows of `calculations`, and run each one's calculator."""

import numpy as np

from thuyluc.base.errors import Refusal
from thuyluc.document.working import Working
from thuyluc.interfaces.plugin_faults import checked, unusable
from thuyluc.project.project import Calculation
from thuyluc.project.reading.network import NetworkReader
from thuyluc.project.reading.tables import read_by_kind, row_values
from thuyluc.project.setting import Setting


def run_calculations(tables: NetworkReader, setting: Setting) -> list[Calculation]:
    """The calculations that have no mistake, in the file's order."""
    reader, registry, key = tables.reader, setting.registry, "calculations"
    section, done = tables.sections[key], dict[int, Calculation]()
    groups = read_by_kind(reader, section, tables.rows[key], tables.defaults[key])
    for name, (numbers, read) in groups.items():
        calculator = registry.calculators[name or ""]
        for at in np.flatnonzero(read.sound).tolist():
            values = row_values(read, section.fields_of(name), at)
            try:
                found = calculator.calculate(values, setting)
                working = checked(found, Working, calculator, registry)
                if working.has_nan:
                    raise unusable(calculator, registry)
            except Refusal as refusal:
                reader.refuse(refusal, read.rows[at])
            else:
                fields = calculator.inputs(registry)
                done[numbers[at]] = Calculation(calculator, values["name"], fields, values, working)
    return [done[number] for number in sorted(done)]
