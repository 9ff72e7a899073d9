"""The bill of materials: what a network is made of, its mass, and the water that it holds."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from thuyluc.base.nominal_sizes import size_name
from thuyluc.base.units import BORE, K_FACTOR, LENGTH, MASS, VOLUME, Measure
from thuyluc.interfaces.components import DeviceType, SinkType
from thuyluc.interfaces.kinds import Fitting, Material, PipeSize
from thuyluc.interfaces.registry import Registry
from thuyluc.model.network import Network


def pipe_mass_per_length(material: Material, size: PipeSize) -> float:
    """m = density × π/4 × (D² - d²), in kg/m of empty pipe. NaN if the outside is not known.

    >>> steel = Material("steel", None, "steel", 7850.0, ())
    >>> round(pipe_mass_per_length(steel, PipeSize(100, 0.10226, 0.1143, 100)), 2)
    16.08
    """
    return material.density * math.pi / 4 * (size.outside**2 - size.bore**2)


@dataclass(frozen=True)
class PipeItem:
    """All the pipe of one material and size."""

    #: Its material.
    material: Material
    #: Its size. For pipe that is given by its bore, the outside diameter is NaN.
    size: PipeSize
    #: The number of pipes.
    count: int
    #: Their total length, in m.
    length: float

    @property
    def mass(self) -> float:
        """The mass of the empty pipe, in kg; NaN if its wall is not known."""
        return self.length * pipe_mass_per_length(self.material, self.size)

    @property
    def volume(self) -> float:
        """The volume of water in it, in m³."""
        return self.length * math.pi / 4 * self.size.bore**2


@dataclass(frozen=True)
class FittingItem:
    """All the fittings of one sort and size."""

    #: Which fitting it is.
    fitting: Fitting
    #: The DN of its pipe; 0 if that pipe is given by its bore.
    nominal: int
    #: In that case the bore, in m; else NaN.
    bore: float
    #: How many there are.
    count: int


@dataclass(frozen=True)
class SinkItem:
    """All the sinks of one type, K-factor and model."""

    #: Their type.
    kind: SinkType
    #: Their K-factor in SI units; NaN if their flow does not follow K·√P.
    k: float
    #: Their make and model, if it is given.
    model: str | None
    #: How many there are.
    count: int


@dataclass(frozen=True)
class Bill:
    """A bill of materials in SI units. Closed pipes and shut sinks are counted too."""

    #: The pipe, by material and size.
    pipes: tuple[PipeItem, ...]
    #: The fittings, by sort and size.
    fittings: tuple[FittingItem, ...]
    #: The sinks, by type, K-factor and model.
    sinks: tuple[SinkItem, ...]
    #: Each type of device, with how many there are.
    devices: tuple[tuple[DeviceType, int], ...]

    @property
    def length(self) -> float:
        """The length of all the pipe, in m, without equivalent lengths."""
        return math.fsum(item.length for item in self.pipes)

    @property
    def mass(self) -> float:
        """The mass of the empty pipe, in kg. It leaves out the `unweighed_length`."""
        return math.fsum(item.mass for item in self.pipes if not math.isnan(item.mass))

    @property
    def unweighed_length(self) -> float:
        """The length of the pipe that is given by its bore, and so has no known mass."""
        return math.fsum(item.length for item in self.pipes if math.isnan(item.mass))

    @property
    def volume(self) -> float:
        """The volume of water in all the pipe, in m³."""
        return math.fsum(item.volume for item in self.pipes)

    def plain(self, units: str) -> dict[str, Any]:
        """The bill as dicts, lists and measures, for JSON. `units` decides how sizes are named."""

        def named(nominal: int) -> str | None:
            return size_name(nominal, units) if nominal else None

        return {
            "pipes": [
                {
                    "material": item.material.name,
                    "size": named(item.size.nominal),
                    "outside": Measure(item.size.outside, BORE),
                    "diameter": Measure(item.size.bore, BORE),
                    "count": item.count,
                    "length": Measure(item.length, LENGTH),
                    "mass": Measure(item.mass, MASS),
                    "volume": Measure(item.volume, VOLUME),
                }
                for item in self.pipes
            ],
            "fittings": [
                {
                    "name": item.fitting.name,
                    "size": named(item.nominal),
                    "diameter": Measure(item.bore, BORE),
                    "count": item.count,
                }
                for item in self.fittings
            ],
            "sinks": [
                {
                    "type": item.kind.name,
                    "k": Measure(item.k, K_FACTOR),
                    "model": item.model,
                    "count": item.count,
                }
                for item in self.sinks
            ],
            "devices": [{"type": kind.name, "count": count} for kind, count in self.devices],
            "length": Measure(self.length, LENGTH),
            "mass": Measure(self.mass, MASS),
            "unweighed_length": Measure(self.unweighed_length, LENGTH),
            "volume": Measure(self.volume, VOLUME),
        }


def bill_of_materials(network: Network, registry: Registry) -> Bill:
    """Count a network's pipe, fittings, sinks and devices."""
    devices = Counter(device.kind.name for device in network.devices if device.kind)
    return Bill(
        _pipes(network, registry),
        _fittings(network, registry),
        _sinks(network, registry),
        tuple((registry.devices[name], count) for name, count in sorted(devices.items())),
    )


def _pipes(network: Network, registry: Registry) -> tuple[PipeItem, ...]:
    names = ("material", "nominal", "bore", "outside", "fitting_size", "length")
    lengths: dict[tuple[str, int, float, float, int], list[float]] = defaultdict(list)
    for material, nominal, bore, outside, fitting_size, length in zip(
        *(network.pipes[name].tolist() for name in names), strict=True
    ):
        # No NaN equals another, so in a key zero stands for what is not known.
        lengths[material, nominal, bore, outside if outside > 0 else 0, fitting_size].append(length)
    return tuple(
        PipeItem(
            registry.materials[material],
            PipeSize(nominal, bore, outside or math.nan, fitting_size),
            len(own),
            math.fsum(own),
        )
        for (material, nominal, bore, outside, fitting_size), own in sorted(lengths.items())
    )


def _fittings(network: Network, registry: Registry) -> tuple[FittingItem, ...]:
    columns = (network.pipes[name].tolist() for name in ("fittings", "nominal", "bore"))
    counts: Counter[tuple[str, int, float]] = Counter()
    for (listed, nominal, bore), pipes in Counter(zip(*columns, strict=True)).items():
        for name, count in listed:
            counts[name, nominal, 0.0 if nominal else bore] += count * pipes
    return tuple(
        FittingItem(registry.fittings[name], nominal, bore or math.nan, count)
        for (name, nominal, bore), count in sorted(counts.items())
    )


def _sinks(network: Network, registry: Registry) -> tuple[SinkItem, ...]:
    sinks = network.sinks
    models = sinks["model"].tolist() if "model" in sinks else [None] * sinks.size
    # What is bought is the sink itself, without the loss in its own plate or valve.
    own_k = sinks["k"] / sinks["pressure_share"] ** 0.5
    own_k[sinks["pressure_share"] < 1] = own_k[sinks["pressure_share"] < 1].round(14)
    columns = (sinks["type"].tolist(), own_k.tolist(), sinks["exponent"].tolist())
    counts = Counter(
        (kind, k if exponent == 0.5 else 0.0, model or "")
        for kind, k, exponent, model in zip(*columns, models, strict=True)
    )
    return tuple(
        SinkItem(registry.sinks[kind], k or math.nan, model or None, count)
        for (kind, k, model), count in sorted(counts.items())
    )
