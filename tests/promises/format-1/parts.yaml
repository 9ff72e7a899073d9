format: 1
# Method. One of: darcy, epanet, nfpa13, tcvn7336.
method: nfpa13
# Units. Required. One of: us, metric, tcvn.
units: us

# Options
#   demand_at: Demand node. By default, the first source's node.
#   Other keys: velocity_pressure, density, viscosity, headloss, specific_gravity,
#   relative_viscosity, dry_system, local_losses, foam_concentration, foam_duration, rating.
options: {demand_at: D}

# Nodes
#   id: Id. Required.
#   elevation: Elevation (ft). Required.
#   Other keys: x, y.
nodes:
  - {id: S, elevation: 0}
  - {id: A, elevation: 0}
  - {id: B, elevation: 0}
  - {id: C, elevation: 0}
  - {id: D, elevation: 0}
  - {id: E, elevation: 0}
  - {id: F, elevation: 0}
  - {id: G, elevation: 0}
  - {id: H, elevation: 0}

# Pipes
#   from: From node. Required.
#   to: To node. Required.
#   length: Length (ft). Required.
#   size: Nominal size.
#   Other keys: id, material, diameter, fittings, extra_length, wall_roughness, c, manning_n,
#   minor_loss, age, a, kt, roughness, closed, locked, rating, wet.
pipes:
  - {from: G, to: H, length: 20, size: 4}

# Devices
#   from: From node. Required.
#   to: To node. Required.
#   type: Type. Required. One of: epanet-pump, epanet-valve, pump, control-valve, check-valve, prv,
#         loss-curve, orifice.
#   rated_flow: Rated flow (gpm).
#   rated_pressure: Rated net pressure (psi).
#   efficiency: Pump efficiency (%).
#   loss: Loss when open (psi). The whole loss at at_flow.
#   at_flow: Flow that the loss holds at (gpm).
#   xi: Loss coefficient ξ of the whole unit. Of h = ξ·γ·Q², with h in m, γ = 1000 kg/m³ and Q in
#       m³/h.
#   points: Flows and losses. Required. Points of flow and pressure, as 0 @ 140; 500 @ 100. Below
#           the first flow the loss stays level. No more than the last flow passes.
#   setting: Outlet pressure setting (psi). Required.
#   bore: Bore of the orifice (in).
#   pipe_bore: Bore of the pipe (in).
#   flows: Flows of the curve (gpm). Several may be given, parted by ";".
#   heads: Heads of the curve (ft). Several may be given, parted by ";".
#   Other keys: id, rating, curve, rated_speed, speed, standby, closed, model, rules,
#   opening_pressure, alarm_valve_xi, gate_valve_xi, drencher, k, water_power, relative_speed.
devices:
  - {from: S, to: A, type: pump, rated_flow: 500, rated_pressure: 100, efficiency: 65%}
  - {from: A, to: B, type: check-valve, loss: 2, at_flow: 500}
  - {from: B, to: C, type: control-valve, xi: 4.6e-08}
  - {from: C, to: D, type: loss-curve, points: [[0, 0], [1500, 10]]}
  - {from: D, to: E, type: prv, setting: 100}
  - {from: E, to: F, type: orifice, bore: 2.5, pipe_bore: 4}
  - {from: F, to: G, type: epanet-pump, flows: [500], heads: [20]}

# Sinks
#   node: Node. Required.
#   type: Type. Required. One of: epanet-emitter, sprinkler, drencher, hydrant, foam-generator,
#         fixed-flow.
#   flow: Flow (gpm). Required.
#   min_pressure: Minimum pressure (psi).
#   Other keys: zone, rating.
sinks:
  - {node: H, type: fixed-flow, flow: 500, min_pressure: 30}

# Sources
#   node: Node. Required.
#   type: Type. One of: epanet-level, epanet-inflow, fixed-pressure, flow-test, curve, pump,
#         gravity-tank, reservoir.
#   static: Static pressure (psi). Required.
#   residual: Residual pressure (psi).
#   flow: Test flow (gpm).
#   derating: Seasonal derating (%). The share taken off both the static and the residual pressure.
#   gauge_height: Height of the gauge above the node (ft). Negative if the gauge stood lower.
#   main_length: Length of main from the tee on to the gauge (ft). Only where all the test flow
#                passed the tee first, as in a dead-end main.
#   main_diameter: Inside diameter of that main (in).
#   main_c: Hazen-Williams C of that main.
#   height: Height of the tank's bottom above the node (ft). Required.
#   loss: Friction loss from the tank (psi).
#   at_flow: Flow at which that loss holds (gpm).
#   volume: Usable volume (gal).
#   Other keys: id, pitot, diameter, coefficient, pumper, readings, date, place, depth, refill.
sources:
  - {node: S, type: flow-test, static: 60, residual: 40, flow: 1000, derating: 5%, gauge_height: 3, main_length: 100, main_diameter: 8, main_c: 120}
  - {node: S, type: gravity-tank, height: 150, loss: 10, at_flow: 500, volume: 30000}

# Calculations
#   type: Type. Required. One of: high-expansion-foam, flow-test, pipe-schedule, pipe, pump-test,
#         pump-speed, pump-choice, pump-power, jockey-pump, tank, tank-height.
#   volume: Usable volume (gal).
#   room_height: Room height (ft). Required.
#   fuel: Fuel. Required. One of: hydrocarbon, other.
#   generator_flow: Solution flow of one generator (gpm). Required.
#   expansion: Expansion ratio. Required.
#   concentration: Concentration of foam concentrate (%). Required. By volume, from the maker's
#                  data.
#   generators: Generators installed. By default, as many as are needed.
#   static: Static pressure (psi).
#   residual: Residual pressure (psi).
#   flow: Demand flow (gpm).
#   pitot: Pitot pressure (psi). Several may be given, parted by ";". One for each flowing outlet,
#          in place of flow.
#   diameter: Inside diameter (in).
#   coefficient: Outlet coefficient. Several may be given, parted by ";". A number, or the outlet's
#                inner edge: rounded 0.9, square 0.8, projecting 0.7.
#   readings: Readings. Required. Keys: flow=…; discharge=…; suction=…; speed=… Several may be
#             given, parted by "|". Take them at no flow, and at 100% and 150% of the rated flow.
#   at_flow: Flow at which that loss holds (gpm).
#   demand_pressure: Pressure needed at that flow (psi).
#   derating: Seasonal derating (%). The share taken off both the static and the residual pressure.
#   gauge_height: Height of the gauge above the node (ft). Negative if the gauge stood lower.
#   main_length: Length of main from the tee on to the gauge (ft). Only where all the test flow
#                passed the tee first, as in a dead-end main.
#   main_diameter: Inside diameter of that main (in).
#   main_c: Hazen-Williams C of that main.
#   hazard: Hazard. Required. One of: light, ordinary.
#   height: Height of the tank's bottom above that point (ft).
#   area: Area of the system (ft²).
#   loss: Friction loss from the tank (psi).
#   test_flow: Test flow (gpm). With static and residual: the supply at the base of the riser.
#   rise: Rise in the direction of flow (ft). Negative downhill.
#   method: Method. One of: darcy, epanet, nfpa13, tcvn7336. By default the project's, or else
#           nfpa13.
#   length: Length (ft). Required.
#   size: Nominal size.
#   fittings: Fittings.
#   rated_flow: Rated flow (gpm). Required.
#   rated_pressure: Rated net pressure (psi). Required.
#   rated_speed: Rated speed (rpm). Required.
#   curve: Maker's curve. Points of flow and pressure, as 0 @ 140; 500 @ 100. Net pressure against
#          flow, at the rated speed.
#   speed: Running speed (rpm). Required.
#   pressure: Pressure needed (psi). Required.
#   power: Power at the rated speed (hp).
#   suction_pressure: Lowest static suction pressure (psi).
#   max_suction_pressure: Highest static suction pressure (psi).
#   pressure_rating: Pressure rating of the components (psi).
#   efficiency: Pump efficiency (%). Without it, only the water power is found.
#   motor_power: Rated power of the motor (hp).
#   overload_pressure: Pump pressure at 150% of rated flow (psi).
#   churn_pressure: Fire pump's net pressure at no flow (psi). Required.
#   sprinkler_flow: Flow of the smallest sprinkler, open alone (gpm).
#   duration: Duration (min). Required.
#   indoor_flow: Flow of the indoor hydrants (gpm).
#   outdoor_flow: Flow of the outdoor hydrants (gpm).
#   others: Other flows. Keys: name=…; flow=…; duration=… Several may be given, parted by "|".
#   refill: Refill flow (gpm). Only an automatic refill that can be relied on during a fire.
#   unusable: Volume that cannot be drawn (gal).
#   elevation: Elevation of the point of demand (ft).
#   Other keys: name, floor_area, foam_height, solid_volume, openings, k1, k2, k3, model, fill_time,
#   pumper, at_residual, date, place, existing, monitored, material, extra_length, wall_roughness,
#   c, manning_n, minor_loss, age, a, kt, roughness, density, viscosity, headloss, specific_gravity,
#   relative_viscosity, dry_system, local_losses, test, rules, pumps, service_factor, daily_leakage,
#   basis, indoor_duration, outdoor_duration, margin.
calculations:
  - {type: high-expansion-foam, volume: 35000 ft³, room_height: 20, fuel: hydrocarbon, generator_flow: 50, expansion: 600, concentration: 6%, generators: 4}
  - {type: flow-test, static: 73, residual: 42, pitot: [34, 34], diameter: [2.5], coefficient: [0.8], at_flow: 800, demand_pressure: 45, derating: 5%, gauge_height: 3, main_length: 100, main_diameter: 8, main_c: 120}
  - {type: flow-test, static: 85, readings: [{residual: 15, flow: 839}, {residual: 33, flow: 712}, {residual: 55, flow: 531}]}
  - {type: pipe-schedule, hazard: light, height: 20, area: 4000, static: 80, residual: 50, test_flow: 1200}
  - {type: pipe, flow: 700, rise: 10, length: 80, size: 4, fittings: [tee]}
  - {type: pipe, loss: 15, method: darcy, length: 80, size: 4}
  - {type: pump-test, rated_flow: 500, rated_pressure: 60, rated_speed: 1800, curve: [[0, 70], [500, 60], [750, 42]], readings: [{flow: 0, discharge: 80, suction: 10, speed: 1800}, {flow: 500, discharge: 70, suction: 10, speed: 1800}, {flow: 750, discharge: 52, suction: 10, speed: 1800}]}
  - {type: pump-speed, rated_speed: 1800, speed: 1750, flow: 1000, pressure: 100, power: 90}
  - {type: pump-choice, flow: 1010, pressure: 125, suction_pressure: 31, max_suction_pressure: 60, pressure_rating: 200, height: 40, efficiency: 65%, motor_power: 125}
  - {type: pump-power, flow: 1000, pressure: 115, efficiency: 65%, overload_pressure: 78, motor_power: 125}
  - {type: jockey-pump, churn_pressure: 120, sprinkler_flow: 15}
  - {type: tank, flow: 500, duration: 60, indoor_flow: 100, outdoor_flow: 150, others: [{name: Curtain, flow: 50}], refill: 50, unusable: 2000, volume: 60000}
  - {type: tank-height, pressure: 30, flow: 400, loss: 10, at_flow: 500, elevation: 10}

# Any number may carry its own unit, such as 25 mH2O or 108 m3/h.
# Other keys: project, criteria, scenarios.
