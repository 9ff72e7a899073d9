format: 1
title: "Kho dầu nhờn, bọt bội số nở cao / Oil store with high-expansion foam"
# Method. One of: darcy, epanet, nfpa13, tcvn7336.
method: tcvn7336
# Units. Required. One of: us, metric, tcvn.
units: tcvn

# Project
#   name: Project.
#   item: Work item.
#   number: Document number.
#   revision: Revision.
#   occupancy: Occupancy.
#   Other keys: site, owner, firm, designer, checker, approver, date, notes, logo.
project:
  name: Kho dầu nhờn / Lubricating oil store
  item: Hệ thống chữa cháy bằng bọt bội số nở cao / High-expansion foam system
  number: PCCC-TT-04
  revision: A
  occupancy: Kho chất lỏng cháy / Store of combustible liquids

# Options
#   demand_at: Demand node. By default, the first source's node.
#   Other keys: velocity_pressure, density, viscosity, headloss, specific_gravity,
#   relative_viscosity, dry_system, local_losses, foam_concentration, foam_duration, rating.
options: {demand_at: BOM}

# Values for the fields that a row leaves out.
defaults:
  pipes: {material: bs1387-medium}
  sinks: {type: foam-generator, flow: 240 L/min, pressure: 0.5}

# Nodes
#   id: Id. Required.
#   elevation: Elevation (m). Required.
#   x: Plan position x (m).
#   y: Plan position y (m).
nodes:
  - {id: BE, elevation: 0.5, x: -12, y: -4}
  - {id: HUT, elevation: 0.5, x: -8, y: -4}
  - {id: BOM, elevation: 0.5, x: -7, y: -4}
  - {id: VAN1, elevation: 1.2, x: -4, y: -4}
  - {id: VAN2, elevation: 1.2, x: -3.5, y: -4}
  - {id: TRON1, elevation: 1.2, x: -2, y: -4}
  - {id: TRON2, elevation: 1.2, x: -1.5, y: -4}
  - {id: CHAN, elevation: 1.2, x: 0, y: -4}
  - {id: DINH, elevation: 7, x: 0, y: -4}
  - {id: A0, elevation: 7, x: 0, y: 2}
  - {id: A1, elevation: 7, x: 6, y: 2}
  - {id: GA1, elevation: 6.5, x: 6, y: 2}
  - {id: A2, elevation: 7, x: 18, y: 2}
  - {id: GA2, elevation: 6.5, x: 18, y: 2}
  - {id: A3, elevation: 7, x: 30, y: 2}
  - {id: GA3, elevation: 6.5, x: 30, y: 2}
  - {id: A4, elevation: 7, x: 42, y: 2}
  - {id: GA4, elevation: 6.5, x: 42, y: 2}
  - {id: B0, elevation: 7, x: 0, y: 14}
  - {id: B1, elevation: 7, x: 6, y: 14}
  - {id: GB1, elevation: 6.5, x: 6, y: 14}
  - {id: B2, elevation: 7, x: 18, y: 14}
  - {id: GB2, elevation: 6.5, x: 18, y: 14}
  - {id: B3, elevation: 7, x: 30, y: 14}
  - {id: GB3, elevation: 6.5, x: 30, y: 14}
  - {id: B4, elevation: 7, x: 42, y: 14}
  - {id: GB4, elevation: 6.5, x: 42, y: 14}

# Pipes
#   from: From node. Required.
#   to: To node. Required.
#   length: Length (m). Required.
#   size: Nominal size.
#   material: Material. One of: steel-sch10, steel-sch30, steel-sch40, steel-water-gas,
#             steel-welded, bs1387-light, bs1387-medium, bs1387-heavy, copper-k, copper-l, copper-m,
#             cpvc, ductile-iron, cast-iron-150, cast-iron-250, cast-iron-enamel-150,
#             cast-iron-enamel-250, cast-iron-cement-150, cast-iron-cement-250, hdpe-sdr11,
#             hdpe-sdr17.
#   fittings: Fittings.
#   Other keys: id, diameter, extra_length, wall_roughness, c, manning_n, minor_loss, age, a, kt,
#   roughness, closed, locked, rating, wet.
pipes:
  - {from: BE, to: HUT, length: 4, size: DN150, fittings: [elbow, gate-valve]}
  - {from: BOM, to: VAN1, length: 3.7, size: DN125, fittings: [2 elbow, check-valve, gate-valve]}
  - {from: VAN2, to: TRON1, length: 1.5, size: DN125}
  - {from: TRON2, to: CHAN, length: 1.5, size: DN125}
  - {from: CHAN, to: DINH, length: 5.8, size: DN125, fittings: [2 elbow]}
  - {from: DINH, to: A0, length: 6, size: DN125, fittings: [elbow]}
  - {from: A0, to: B0, length: 12, size: DN100}
  - {from: A0, to: A1, length: 6, size: DN80, fittings: [tee]}
  - {from: A1, to: GA1, length: 0.5, size: DN40, fittings: [tee]}
  - {from: A1, to: A2, length: 12, size: DN80}
  - {from: A2, to: GA2, length: 0.5, size: DN40, fittings: [tee]}
  - {from: A2, to: A3, length: 12, size: DN65}
  - {from: A3, to: GA3, length: 0.5, size: DN40, fittings: [tee]}
  - {from: A3, to: A4, length: 12, size: DN50}
  - {from: A4, to: GA4, length: 0.5, size: DN40, fittings: [tee]}
  - {from: B0, to: B1, length: 6, size: DN80, fittings: [tee]}
  - {from: B1, to: GB1, length: 0.5, size: DN40, fittings: [tee]}
  - {from: B1, to: B2, length: 12, size: DN80}
  - {from: B2, to: GB2, length: 0.5, size: DN40, fittings: [tee]}
  - {from: B2, to: B3, length: 12, size: DN65}
  - {from: B3, to: GB3, length: 0.5, size: DN40, fittings: [tee]}
  - {from: B3, to: B4, length: 12, size: DN50}
  - {from: B4, to: GB4, length: 0.5, size: DN40, fittings: [tee]}

# Devices
#   id: Id.
#   from: From node. Required.
#   to: To node. Required.
#   type: Type. Required. One of: epanet-pump, epanet-valve, pump, control-valve, check-valve, prv,
#         loss-curve, orifice.
#   rated_flow: Rated flow (L/s).
#   rated_pressure: Rated net pressure (MPa).
#   curve: Maker's curve. Points of flow and pressure, as 0 @ 140; 500 @ 100. Net pressure against
#          flow, at the rated speed.
#   xi: Loss coefficient ξ of the whole unit. Of h = ξ·γ·Q², with h in m, γ = 1000 kg/m³ and Q in
#       m³/h.
#   points: Flows and losses. Required. Points of flow and pressure, as 0 @ 140; 500 @ 100. Below
#           the first flow the loss stays level. No more than the last flow passes.
#   Other keys: rating, rated_speed, speed, standby, closed, model, efficiency, rules,
#   alarm_valve_xi, gate_valve_xi, drencher.
devices:
  - {id: Bơm, from: HUT, to: BOM, type: pump, rated_flow: 32, rated_pressure: 0.85, curve: [[0, 0.98], [16, 0.95], [32, 0.85], [40, 0.76], [48, 0.64]]}
  - {id: Van tràn ngập, from: VAN1, to: VAN2, type: control-valve, xi: 4.6296e-08}
  - {id: Bộ trộn, from: TRON1, to: TRON2, type: loss-curve, points: [[10, 0.01], [20, 0.035], [30, 0.075], [40, 0.13], [50, 0.2]]}

# Sinks
#   node: Node. Required.
#   type: Type. Required. One of: epanet-emitter, sprinkler, drencher, hydrant, foam-generator,
#         fixed-flow.
#   flow: Rated flow (L/s).
#   pressure: Rated pressure (MPa). At the inlet. The outlet must get at least this pressure.
#   Other keys: zone, rating, k, min_pressure, min_flow, model.
sinks:
  - {node: GA1}
  - {node: GA2}
  - {node: GA3}
  - {node: GA4}
  - {node: GB1}
  - {node: GB2}
  - {node: GB3}
  - {node: GB4}

# Sources
#   node: Node. Required.
#   type: Type. One of: epanet-level, epanet-inflow, fixed-pressure, flow-test, curve, pump,
#         gravity-tank, reservoir.
#   level: Lowest water level above the node (m). Required. Negative if the water lies below the
#          node.
#   highest_level: Highest water level above the node (m). Counts only towards the highest pressure
#                  at no flow.
#   volume: Usable volume (m³).
#   Other keys: id, refill, two_way.
sources:
  - {node: BE, type: reservoir, level: 0.5, highest_level: 3.5, volume: 40}

# Scenarios
#   name: Name.
#   open: Open sinks. Required. Several may be given, parted by ";". Nodes; or auto to find the
#         remote area, with any other nodes that flow with it. Fixed flows always run under auto.
#   Other keys: zone, criteria.
scenarios:
  - {name: Kho dầu / Oil store, open: [GA1, GA2, GA3, GA4, GB1, GB2, GB3, GB4]}

# Calculations
#   name: Name.
#   type: Type. Required. One of: high-expansion-foam, flow-test, pipe-schedule, pipe, pump-test,
#         pump-speed, pump-choice, pump-power, jockey-pump, tank, tank-height.
#   floor_area: Floor area (m²).
#   room_height: Room height (m). Required.
#   solid_volume: Volume of solid structure (m³). Columns, beams and foundations that neither burn
#                 nor let foam in. Not goods.
#   openings: The room has openings that stay open.
#   fuel: Fuel. Required. One of: hydrocarbon, other.
#   generator_flow: Solution flow of one generator (L/s). Required.
#   expansion: Expansion ratio. Required.
#   fill_time: Time allowed for filling (min). Default: 10 min.
#   concentration: Concentration of foam concentrate (%). Required. By volume, from the maker's
#                  data.
#   Other keys: volume, foam_height, k1, k2, k3, model, generators.
calculations:
  - {name: Kho dầu / Oil store, type: high-expansion-foam, floor_area: 768, room_height: 7.5, solid_volume: 90, openings: false, fuel: hydrocarbon, generator_flow: 240 L/min, expansion: 800, fill_time: 10 min, concentration: 3%}

# Any number may carry its own unit, such as 25 mH2O or 108 m3/h.
# Other keys: criteria.
