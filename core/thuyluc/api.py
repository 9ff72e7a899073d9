"""All that a plugin may import."""

from thuyluc.base.arrays import Array, Flags, Floats, Ints
from thuyluc.base.datafiles import read_data
from thuyluc.base.errors import InputError, Place, Problem, Refusal, nearest, suggest
from thuyluc.base.graphs import connected_groups, links_in_loops
from thuyluc.base.nominal_sizes import size_name
from thuyluc.base.read_text import read_text
from thuyluc.base.table import Table
from thuyluc.base.text import Text, _, some
from thuyluc.base.units import (
    AREA,
    BORE,
    DENSITY,
    DIMENSIONS,
    FIRE_LOAD,
    FLOW,
    FLOW_PER_LENGTH,
    GRADIENT,
    K_FACTOR,
    LENGTH,
    MASS,
    MASS_DENSITY,
    NUMBER,
    POWER,
    PRESSURE,
    SHARE,
    SPEED,
    TIME,
    VELOCITY,
    VISCOSITY,
    VOLUME,
    Dimension,
    Measure,
    Unit,
    fold,
)
from thuyluc.base.wording import Wording
from thuyluc.calculation.calculate import calculate
from thuyluc.calculation.pressure_breakdown import Budget
from thuyluc.calculation.result import Result
from thuyluc.calculation.scenario_result import ScenarioResult
from thuyluc.calculation.supply import Operating, Supply
from thuyluc.document.blocks import (
    Block,
    Column,
    Cover,
    Document,
    Facts,
    Figure,
    Formula,
    Heading,
    Paragraph,
    Sheet,
)
from thuyluc.document.check import Check
from thuyluc.document.column_fitter import ColumnFitter
from thuyluc.document.formula import Notation, evaluate
from thuyluc.document.working import Working
from thuyluc.interfaces.clause import Clause
from thuyluc.interfaces.command import Command, Terminal
from thuyluc.interfaces.components import DeviceType, Discharge, SinkType, SourceType
from thuyluc.interfaces.context import Context
from thuyluc.interfaces.formats import DocumentFormat, ProjectFormat
from thuyluc.interfaces.hooks import API_VERSION, hookimpl
from thuyluc.interfaces.kinds import (
    Calculator,
    Fitting,
    Inspector,
    Material,
    Method,
    PipeSize,
    Solver,
)
from thuyluc.interfaces.registry import Registry
from thuyluc.interfaces.schema import Section, header_fields, sections
from thuyluc.interfaces.search import Search
from thuyluc.interfaces.standard import Basis, Criteria, Standard
from thuyluc.interfaces.starter import Starter
from thuyluc.interfaces.worksheet import Worksheet
from thuyluc.model.curves import PointCurve
from thuyluc.model.draft import Draft, Literal, Origin, Row, TightList
from thuyluc.model.field_help import describe
from thuyluc.model.fields import Field, Values
from thuyluc.model.network import Characteristic, Element, Network
from thuyluc.model.state import HOSE, MAKE_UP, Demand, Outlets, State
from thuyluc.project.cell_text import cell_text
from thuyluc.project.content import number_text
from thuyluc.project.project import Project, Scenario
from thuyluc.project.setting import OnePipe, Setting
from thuyluc.reporting.charts.flow_chart import FlowChart
from thuyluc.sprinklers.search_result import AreaSearch, Position
from thuyluc.sprinklers.trials import Trials

__all__ = [
    "API_VERSION",
    "AREA",
    "BORE",
    "DENSITY",
    "DIMENSIONS",
    "FIRE_LOAD",
    "FLOW",
    "FLOW_PER_LENGTH",
    "GRADIENT",
    "HOSE",
    "K_FACTOR",
    "LENGTH",
    "MAKE_UP",
    "MASS",
    "MASS_DENSITY",
    "NUMBER",
    "POWER",
    "PRESSURE",
    "SHARE",
    "SPEED",
    "TIME",
    "VELOCITY",
    "VISCOSITY",
    "VOLUME",
    "AreaSearch",
    "Array",
    "Basis",
    "Block",
    "Budget",
    "Calculator",
    "Characteristic",
    "Check",
    "Clause",
    "Column",
    "ColumnFitter",
    "Command",
    "Context",
    "Cover",
    "Criteria",
    "Demand",
    "DeviceType",
    "Dimension",
    "Discharge",
    "Document",
    "DocumentFormat",
    "Draft",
    "Element",
    "Facts",
    "Field",
    "Figure",
    "Fitting",
    "Flags",
    "Floats",
    "FlowChart",
    "Formula",
    "Heading",
    "InputError",
    "Inspector",
    "Ints",
    "Literal",
    "Material",
    "Measure",
    "Method",
    "Network",
    "Notation",
    "OnePipe",
    "Operating",
    "Origin",
    "Outlets",
    "Paragraph",
    "PipeSize",
    "Place",
    "PointCurve",
    "Position",
    "Problem",
    "Project",
    "ProjectFormat",
    "Refusal",
    "Registry",
    "Result",
    "Row",
    "Scenario",
    "ScenarioResult",
    "Search",
    "Section",
    "Setting",
    "Sheet",
    "SinkType",
    "Solver",
    "SourceType",
    "Standard",
    "Starter",
    "State",
    "Supply",
    "Table",
    "Terminal",
    "Text",
    "TightList",
    "Trials",
    "Unit",
    "Values",
    "Wording",
    "Working",
    "Worksheet",
    "_",
    "calculate",
    "cell_text",
    "connected_groups",
    "describe",
    "evaluate",
    "fold",
    "header_fields",
    "hookimpl",
    "links_in_loops",
    "nearest",
    "number_text",
    "read_data",
    "read_text",
    "sections",
    "size_name",
    "some",
    "suggest",
]
