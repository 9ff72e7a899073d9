# A store of lubricating oil in drums, 48 x 16 m and 7.5 m high, flooded with high-expansion foam.
# The calculation finds how many generators it needs; the network shows that each gets its flow.
# The equipment's figures are typical ones: put your maker's in their place.
format: 1
title: Kho dầu nhờn, bọt bội số nở cao / Oil store with high-expansion foam
project:
  name: Kho dầu nhờn / Lubricating oil store
  item: Hệ thống chữa cháy bằng bọt bội số nở cao / High-expansion foam system
  occupancy: Kho chất lỏng cháy / Store of combustible liquids
  number: PCCC-TT-04
  revision: A
method: tcvn7336
units: tcvn
options: {demand_at: BOM, local_losses: fittings, foam_concentrate_tank: 1600 L}

defaults:
  pipes: {material: bs1387-medium}
  sinks: {type: foam-generator, flow: 240 L/min, pressure: 0.5}

calculations:
  - type: high-expansion-foam
    name: Kho dầu / Oil store
    floor_area: 768
    room_height: 7.5
    solid_volume: 90      # columns and beams
    openings: false       # the doors and vents close on the alarm
    fuel: hydrocarbon
    generator_flow: 240 L/min
    expansion: 800
    fill_time: 10 min
    concentration: 3%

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

pipes:
  - {from: BE, to: HUT, size: DN150, length: 4, fittings: [elbow, gate-valve]}
  - {from: BOM, to: VAN1, size: DN150, length: 3.7, fittings: [elbow, elbow, check-valve, gate-valve]}
  - {from: VAN2, to: TRON1, size: DN125, length: 1.5}
  - {from: TRON2, to: CHAN, size: DN125, length: 1.5}
  - {from: CHAN, to: DINH, size: DN125, length: 5.8, fittings: [elbow, elbow]}
  - {from: DINH, to: A0, size: DN125, length: 6, fittings: [elbow]}
  - {from: A0, to: B0, size: DN100, length: 12}
  - {from: A0, to: A1, size: DN80, length: 6, fittings: [tee]}
  - {from: A1, to: GA1, size: DN40, length: 0.5, fittings: [tee]}
  - {from: A1, to: A2, size: DN80, length: 12}
  - {from: A2, to: GA2, size: DN40, length: 0.5, fittings: [tee]}
  - {from: A2, to: A3, size: DN65, length: 12}
  - {from: A3, to: GA3, size: DN40, length: 0.5, fittings: [tee]}
  - {from: A3, to: A4, size: DN50, length: 12}
  - {from: A4, to: GA4, size: DN40, length: 0.5, fittings: [tee]}
  - {from: B0, to: B1, size: DN80, length: 6, fittings: [tee]}
  - {from: B1, to: GB1, size: DN40, length: 0.5, fittings: [tee]}
  - {from: B1, to: B2, size: DN80, length: 12}
  - {from: B2, to: GB2, size: DN40, length: 0.5, fittings: [tee]}
  - {from: B2, to: B3, size: DN65, length: 12}
  - {from: B3, to: GB3, size: DN40, length: 0.5, fittings: [tee]}
  - {from: B3, to: B4, size: DN50, length: 12}
  - {from: B4, to: GB4, size: DN40, length: 0.5, fittings: [tee]}

devices:
  - id: Bơm
    from: HUT
    to: BOM
    type: pump
    rated_flow: 32
    rated_pressure: 0.85
    curve: [[0, 0.96], [16, 0.94], [32, 0.85], [40, 0.76], [48, 0.64]]
  - {id: Van tràn ngập, from: VAN1, to: VAN2, type: control-valve, xi: 4.6296e-8}
  - id: Bộ trộn          # the proportioner
    from: TRON1
    to: TRON2
    type: loss-curve
    points: [[10, 0.01], [20, 0.035], [30, 0.075], [40, 0.13], [50, 0.2]]

sinks:
  - {node: GA1}
  - {node: GA2}
  - {node: GA3}
  - {node: GA4}
  - {node: GB1}
  - {node: GB2}
  - {node: GB3}
  - {node: GB4}

sources:
  - {node: BE, type: reservoir, level: 0.5, highest_level: 3.5, volume: 40}

scenarios:
  - {name: Kho dầu / Oil store, open: [GA1, GA2, GA3, GA4, GB1, GB2, GB3, GB4]}
