format: 1
title: Shop
# Method. One of: darcy, epanet, nfpa13, tcvn7336.
method: nfpa13
# Units. Required. One of: us, metric, tcvn.
units: metric

# Options
#   velocity_pressure: Use velocity pressure.
#   Other keys: demand_at, density, viscosity, headloss, specific_gravity, relative_viscosity,
#   dry_system, local_losses, foam_concentration, foam_duration, rating.
options: {velocity_pressure: true}

# Values for the fields that a row leaves out.
defaults:
  sinks: {type: sprinkler, k: 80, coverage: 9, model: A 1}

# Nodes
#   id: Id. Required.
#   elevation: Elevation (m). Required.
#   x: Plan position x (m).
#   y: Plan position y (m).
nodes:
  - {id: S, elevation: 0}
  - {id: T, elevation: 4.5}
  - {id: M1, elevation: 4.5, x: 0, y: 0}
  - {id: 1.1, elevation: 4.5, x: 1.5, y: 0}
  - {id: 1.2, elevation: 4.5, x: 4.5, y: 0}
  - {id: 1.3, elevation: 4.5, x: 7.5, y: 0}
  - {id: M2, elevation: 4.5, x: 0, y: 3}
  - {id: 2.1, elevation: 4.5, x: 1.5, y: 3}
  - {id: 2.2, elevation: 4.5, x: 4.5, y: 3}
  - {id: 2.3, elevation: 4.5, x: 7.5, y: 3}
  - {id: M3, elevation: 4.5, x: 0, y: 6}
  - {id: 3.1, elevation: 4.5, x: 1.5, y: 6}
  - {id: 3.2, elevation: 4.5, x: 4.5, y: 6}
  - {id: 3.3, elevation: 4.5, x: 7.5, y: 6}

# Pipes
#   from: From node. Required.
#   to: To node. Required.
#   length: Length (m). Required.
#   size: Nominal size.
#   diameter: Inside diameter (mm).
#   fittings: Fittings.
#   c: Hazen-Williams C.
#   Other keys: id, material, extra_length, wall_roughness, manning_n, minor_loss, age, a, kt,
#   roughness, closed, locked, rating, wet.
pipes:
  - {from: S, to: T, length: 12, diameter: 102.3, c: 120}
  - {from: T, to: M1, length: 3, size: DN80}
  - {from: M1, to: 1.1, length: 1.5, size: DN40, fittings: [tee]}
  - {from: 1.1, to: 1.2, length: 3, size: DN32}
  - {from: 1.2, to: 1.3, length: 3, size: DN25}
  - {from: M1, to: M2, length: 3, size: DN80}
  - {from: M2, to: 2.1, length: 1.5, size: DN40, fittings: [tee]}
  - {from: 2.1, to: 2.2, length: 3, size: DN32}
  - {from: 2.2, to: 2.3, length: 3, size: DN25}
  - {from: M2, to: M3, length: 3, size: DN80}
  - {from: M3, to: 3.1, length: 1.5, size: DN40, fittings: [tee]}
  - {from: 3.1, to: 3.2, length: 3, size: DN32}
  - {from: 3.2, to: 3.3, length: 3, size: DN25}

# Sinks
#   node: Node. Required.
#   type: Type. Required. One of: epanet-emitter, sprinkler, drencher, hydrant, foam-generator,
#         fixed-flow.
#   k: K-factor (L/min/√bar). Required. One sprinkler's K is 5.6 us, 80 metric or 0.42 tcvn.
#   coverage: Area per head (m²).
#   model: Make and model.
#   Other keys: zone, rating, min_pressure, min_flow, density.
sinks:
  - {node: 1.1}
  - {node: 1.2}
  - {node: 1.3}
  - {node: 2.1}
  - {node: 2.2}
  - {node: 2.3}
  - {node: 3.1}
  - {node: 3.2}
  - {node: 3.3}

# Sources
#   node: Node. Required.
#   type: Type. One of: epanet-level, epanet-inflow, fixed-pressure, flow-test, curve, pump,
#         gravity-tank, reservoir.
#   height: Height of the tank's bottom above the node (m). Required.
#   volume: Usable volume (m³).
#   Other keys: id, loss, at_flow, depth, refill.
sources:
  - {node: S, type: gravity-tank, height: 30, volume: 60}

# Design criteria
#   standard: Standard. Required. One of: nfpa13, tcvn7336.
#   hazard: Hazard. One of: LH, OH1, OH2, EH1, EH2.
#   ceiling_height: Ceiling height (m).
#   quick_response: Quick-response heads. Lessens the area of a wet system of light or ordinary
#                   hazard. Needs ceiling_height.
#   area: Engineer's own design area (m²). Taken as it stands, with no adjustment.
#   Other keys: system, sloped_ceiling, high_temperature, large_k, concealed_spaces, monitored,
#   corrosion_protection, hose_allowance, hose_at, density, heads, duration.
criteria: {standard: nfpa13, hazard: LH, ceiling_height: 4.8, quick_response: true, area: 50}

# Scenarios
#   open: Open sinks. Required. Several may be given, parted by ";". Nodes; or auto to find the
#         remote area, with any other nodes that flow with it. Fixed flows always run under auto.
#   Other keys: name, zone, criteria.
scenarios:
  - {open: [auto]}

# Any number may carry its own unit, such as 25 mH2O or 108 m3/h.
# Other keys: project, devices, calculations.
