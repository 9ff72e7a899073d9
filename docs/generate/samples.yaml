# Calculators and components do not declare their results, so the manual runs this project and the
# examples to learn them. Each row gives the inputs that bring out the most results.
format: 1
method: nfpa13
units: us
options: {demand_at: D}
scenarios:
  - {open: [H]}
  - {name: Valves, open: [V], criteria: {standard: nfpa14, connections: [G]}}
nodes:
  - {id: V, elevation: 0}
  - {id: S, elevation: 0}
  - {id: A, elevation: 0}
  - {id: B, elevation: 0}
  - {id: C, elevation: 0}
  - {id: D, elevation: 0}
  - {id: E, elevation: 0}
  - {id: F, elevation: 0}
  - {id: G, elevation: 0}
  - {id: H, elevation: 0}
pipes:
  - {from: G, to: H, size: 4, length: 20}
  - {from: G, to: V, size: 4, length: 20}
devices:
  - {from: S, to: A, type: pump, rated_flow: 500, rated_pressure: 100, efficiency: 65%}
  - {from: A, to: B, type: check-valve, loss: 2, at_flow: 500}
  - {from: B, to: C, type: control-valve, xi: 4.6e-8}
  - {from: C, to: D, type: loss-curve, points: 0 @ 0; 1500 @ 10}
  - {from: D, to: E, type: prv, setting: 100}
  - {from: E, to: F, type: orifice, bore: 2.5, pipe_bore: 4}
  - {from: F, to: G, type: epanet-pump, flows: 500, heads: 20}
sinks:
  - {node: V, type: hose-valve}
  - {node: H, type: fixed-flow, flow: 500, min_pressure: 30}
sources:
  - {node: S, type: flow-test, static: 60, residual: 40, flow: 1000, derating: 5%, gauge_height: 3, main_length: 100, main_diameter: 8, main_c: 120}
  - {node: S, type: gravity-tank, height: 150, loss: 10, at_flow: 500, volume: 30000}
calculations:
  - {type: high-expansion-foam, volume: 35000 ft3, room_height: 20, fuel: hydrocarbon, generator_flow: 50, expansion: 600, concentration: 6%, generators: 4, pipe_volume: 200}
  - {type: flow-test, static: 73, residual: 42, pitot: 34; 34, diameter: 2.5, coefficient: 0.8, at_flow: 800, demand_pressure: 45, derating: 5%, gauge_height: 3, main_length: 100, main_diameter: 8, main_c: 120}
  - {type: flow-test, static: 85, readings: [{residual: 15, flow: 839}, {residual: 33, flow: 712}, {residual: 55, flow: 531}]}
  - {type: pipe-schedule, hazard: light, height: 20, area: 4000, static: 80, residual: 50, test_flow: 1200}
  - {type: pipe, flow: 700, length: 80, size: 4, rise: 10, fittings: tee}
  - {type: pipe, loss: 15, length: 80, size: 4, method: darcy}
  - {type: pump-test, rated_flow: 500, rated_pressure: 60, rated_speed: 1800, curve: 0 @ 70; 500 @ 60; 750 @ 42, readings: [{flow: 0, discharge: 80, suction: 10, speed: 1800}, {flow: 500, discharge: 70, suction: 10, speed: 1800}, {flow: 750, discharge: 52, suction: 10, speed: 1800}]}
  - {type: pump-speed, rated_speed: 1800, speed: 1750, flow: 1000, pressure: 100, power: 90}
  - {type: pump-choice, flow: 1010, pressure: 125, suction_pressure: 31, max_suction_pressure: 60, pressure_rating: 200, height: 40, efficiency: 65%, motor_power: 125}
  - {type: pump-power, flow: 1000, pressure: 115, overload_pressure: 78, efficiency: 65%, motor_power: 125}
  - {type: jockey-pump, churn_pressure: 120, sprinkler_flow: 15}
  - {type: tank, flow: 500, duration: 60, indoor_flow: 100, outdoor_flow: 150, others: [{name: Curtain, flow: 50}], refill: 50, unusable: 2000, volume: 60000}
  - {type: tank-height, pressure: 30, flow: 400, loss: 10, at_flow: 500, elevation: 10}
  - {type: jockey-pump, rules: qcvn02, rated_flow: 750, rated_pressure: 100, sprinkler_flow: 15}
  - {type: fire-water, use: F1.3, storeys: 20, volume: 40000 m3, fire_height: 210, room_height: 11, corridor: 60, car_park_volume: 6000 m3}
  - {type: nfpa11-foam, volume: 35000 ft3, commodity: II, generator_flow: 50, expansion: 600, duration: 15, concentration: 3%}
