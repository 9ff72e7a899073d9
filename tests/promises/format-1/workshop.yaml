format: 1
title: Nhà xưởng số 1 / Workshop 1
# Method. One of: darcy, epanet, nfpa13, tcvn7336.
method: tcvn7336
# Units. Required. One of: us, metric, tcvn.
units: tcvn

# Project
#   name: Project.
#   owner: Owner.
#   number: Document number.
#   date: Date.
#   revision: Revision.
#   notes: Notes.
#   Other keys: site, item, firm, designer, checker, approver, occupancy, logo.
project:
  name: Xưởng may Đà Nẵng
  owner: Công ty A
  number: PCCC-01
  date: "2026-03-01"
  revision: B
  notes: "Dòng 1; dòng 2, =1+1"

# Options
#   demand_at: Demand node. By default, the first source's node.
#   local_losses: Local losses (%). Default: 20%. A share of each pipe's friction (B.3.13), or
#                 fittings to count those listed.
#   rating: Pressure rating (MPa). For the components that give none: by default 175 psi (12.1 bar);
#           or unknown.
#   Other keys: velocity_pressure, density, viscosity, headloss, specific_gravity,
#   relative_viscosity, dry_system, foam_concentration, foam_duration.
options: {demand_at: BƠM, local_losses: 20%, rating: 16 bar}

# Values for the fields that a row leaves out.
defaults:
  pipes: {material: bs1387-medium}
  sinks: {zone: Tầng 1, type: sprinkler, k: 80 L/min/√bar, coverage: 9}

# Nodes
#   id: Id. Required.
#   elevation: Elevation (m). Required.
#   x: Plan position x (m).
#   y: Plan position y (m).
nodes:
  - {id: BỂ, elevation: -1}
  - {id: HÚT, elevation: -1}
  - {id: BƠM, elevation: -1}
  - {id: V1, elevation: 0.5}
  - {id: V2, elevation: 0.5}
  - {id: T, elevation: 4.5}
  - {id: HN, elevation: 4.5}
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
#   id: Id.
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
#   extra_length: Extra equivalent length (m).
#   closed: Closed.
#   locked: Locked. Sizing leaves it as it is.
#   Other keys: diameter, wall_roughness, c, manning_n, minor_loss, age, a, kt, roughness, rating,
#   wet.
pipes:
  - {from: BỂ, to: HÚT, length: 4500 mm, size: DN150, fittings: [elbow, gate-valve], locked: true}
  - {id: Ống đẩy, from: BƠM, to: V1, length: 8.25, size: DN100, fittings: [2 elbow, check-valve], extra_length: 2}
  - {from: V2, to: T, length: 4, size: DN100}
  - {from: T, to: HN, length: 40, size: DN50}
  - {from: V1, to: T, length: 6, size: DN50, closed: true}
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
#   efficiency: Pump efficiency (%).
#   xi: Loss coefficient ξ of the whole unit. Of h = ξ·γ·Q², with h in m, γ = 1000 kg/m³ and Q in
#       m³/h.
#   Other keys: rating, rated_speed, speed, standby, closed, model, rules, alarm_valve_xi,
#   gate_valve_xi, drencher.
devices:
  - {id: Bơm chính, from: HÚT, to: BƠM, type: pump, rated_flow: 15, rated_pressure: 35 mH2O, curve: [[0, 0.42], [15, 35 mH2O], [22.5, 0.25]], efficiency: 70%}
  - {from: V1, to: V2, type: control-valve, xi: 4.6296e-08}

# Sinks
#   node: Node. Required.
#   zone: Zone. A scenario searches only the heads of its zone.
#   type: Type. Required. One of: epanet-emitter, sprinkler, drencher, hydrant, foam-generator,
#         fixed-flow.
#   flow: Rated flow (L/s).
#   pressure: Rated pressure (MPa). At the inlet. The outlet must get at least this pressure.
#   k: K-factor (L/(s·√m)). Required. One sprinkler's K is 5.6 us, 80 metric or 0.42 tcvn.
#   coverage: Area per head (m²).
#   Other keys: rating, preset, min_pressure, min_flow, model, density.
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
  - {node: HN, type: hydrant, flow: 2.5, pressure: 0.2}

# Sources
#   node: Node. Required.
#   type: Type. One of: epanet-level, epanet-inflow, fixed-pressure, flow-test, curve, pump,
#         gravity-tank, reservoir.
#   level: Lowest water level above the node (m). Required. Negative if the water lies below the
#          node.
#   highest_level: Highest water level above the node (m). Counts only towards the highest pressure
#                  at no flow.
#   volume: Usable volume (m³).
#   refill: Refill flow (L/s). Only an automatic refill that can be relied on during a fire.
#   Other keys: id, two_way.
sources:
  - {node: BỂ, type: reservoir, level: 0.5, highest_level: 3, volume: 60, refill: 1}

# Design criteria
#   standard: Standard. Required. One of: nfpa13, tcvn7336.
#   group: Hazard group. One of: 1, 2, 3, 4.1, 4.2, 5, 6, 7. From Annex A of TCVN 7336.
#   room_height: Room height (m).
#   Other keys: storage_height, agent, fire_category, fire_load, wetting_agent, protected_area,
#   zone_flow_switches, density, area, heads, min_flow, duration.
criteria: {standard: tcvn7336, group: 1, room_height: 5}

# Scenarios
#   name: Name.
#   open: Open sinks. Required. Several may be given, parted by ";". Nodes; or auto to find the
#         remote area, with any other nodes that flow with it. Fixed flows always run under auto.
#   zone: Zone. A scenario searches only the heads of its zone.
#   criteria: Design criteria. Keys: standard=…; hazard=…; system=…; ceiling_height=…;
#             quick_response=…; sloped_ceiling=…; high_temperature=…; large_k=…; concealed_spaces=…;
#             monitored=…; corrosion_protection=…; hose_allowance=…; hose_at=…; density=…; area=…;
#             heads=…; duration=…; group=…; room_height=…; storage_height=…; agent=…;
#             fire_category=…; fire_load=…; wetting_agent=…; protected_area=…; zone_flow_switches=…;
#             min_flow=…
scenarios:
  - {name: Liệt kê, open: [3.1, 3.2, 3.3, 2.1, 2.2, 2.3, 1.2, 1.3, 1.1, HN], criteria: {duration: 45}}
  - {name: Tự động, open: [auto, HN], zone: Tầng 1}

# Calculations
#   name: Name.
#   type: Type. Required. One of: high-expansion-foam, flow-test, pipe-schedule, pipe, pump-test,
#         pump-speed, pump-choice, pump-power, jockey-pump, tank, tank-height.
#   flow: Flow of the system (L/s). Required.
#   duration: Duration (min). Required.
#   others: Other flows. Keys: name=…; flow=…; duration=… Several may be given, parted by "|".
#   Other keys: basis, indoor_flow, indoor_duration, outdoor_flow, outdoor_duration, refill,
#   unusable, volume.
calculations:
  - {name: Bể nước, type: tank, flow: 15, duration: 30, others: [{name: Màn nước, flow: 2, duration: 1 h}]}

# Any number may carry its own unit, such as 25 mH2O or 108 m3/h.
