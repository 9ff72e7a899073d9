# A twelve-floor office tower, fed downwards from a roof tank in three pressure zones.
# A roof pump gives the high zone its pressure; reducing valves hold the two zones below.
# Floor 1 is drawn, and repeated. R08 and R04 are on the express downfeed. The curves are illustrative.
format: 1
title: Nhà cao tầng có bể mái và van giảm áp / Office tower with a roof tank and reducing valves
method: nfpa13
units: metric

project:
  name: Tòa nhà văn phòng mẫu / Example office tower
  item: Hệ thống Sprinkler ướt, tầng 1 đến 12 / Wet-pipe sprinkler system, floors 1 to 12
  occupancy: Văn phòng / Offices
  number: FP-201
  revision: A

# The tank holds the hose allowance too, which is drawn at the pump's outlet.
criteria: {standard: nfpa13, hazard: LH, system: wet, ceiling_height: 3.4}

# Each scenario searches the heads of one zone, on all its floors.
scenarios:
  - {name: Vùng cao / High zone (9–12), open: auto, zone: high}
  - {name: Vùng giữa / Middle zone (5–8), open: auto, zone: middle}
  - {name: Vùng thấp / Low zone (1–4), open: auto, zone: low}

options:
  demand_at: PUMP-OUT

# Each zone has a riser of its own, which is fed at its top floor.
repeats:
  - {floor: F01, last: 4, height: 3.6}
  - {floor: F01, first: 5, last: 8, height: 3.6, zone: middle}
  - {floor: F01, first: 9, last: 12, height: 3.6, zone: high}

defaults:
  pipes: {material: steel-sch40}
  sinks: {type: sprinkler, k: 80, coverage: 12.96, model: K80 pendent}

sources:
  - {id: Roof tank, node: TANK, type: gravity-tank, height: 0.3, depth: 2.5, volume: 55}

devices:
  - id: Roof pump
    from: PUMP-IN
    to: PUMP-OUT
    type: pump
    rated_flow: 1135
    rated_pressure: 2.8
    curve: [[0, 3.3], [570, 3.15], [1135, 2.8], [1420, 2.45], [1703, 2.0]]
  - {id: Middle-zone valve, from: R08, to: F08-R, type: prv, setting: 3.0, loss: 0.8, at_flow: 1000}
  - {id: Low-zone valve, from: R04, to: F04-R, type: prv, setting: 3.0, loss: 0.8, at_flow: 1000}

nodes:
  - {id: TANK, elevation: 46.1, x: 8, y: -3}
  - {id: PUMP-IN, elevation: 44.1, x: 4, y: -3}
  - {id: PUMP-OUT, elevation: 44.1, x: 3, y: -3}
  - {id: ROOF, elevation: 44.1, x: 0, y: -3}
  - {id: R08, elevation: 28.5, x: 1, y: -3}
  - {id: R04, elevation: 14.1, x: 1, y: -3}
  # F01-C is the cross main of floor 1 at line C; F01-C1 to F01-C8 are that line's heads.
  - {id: F01-R, elevation: 3.3, x: 0, y: -3}
  - {id: F01-A, elevation: 3.3, x: 0, y: 1.8}
  - {id: F01-A4, elevation: 3.3, x: -1.8, y: 1.8}
  - {id: F01-A3, elevation: 3.3, x: -5.4, y: 1.8}
  - {id: F01-A2, elevation: 3.3, x: -9.0, y: 1.8}
  - {id: F01-A1, elevation: 3.3, x: -12.6, y: 1.8}
  - {id: F01-A5, elevation: 3.3, x: 1.8, y: 1.8}
  - {id: F01-A6, elevation: 3.3, x: 5.4, y: 1.8}
  - {id: F01-A7, elevation: 3.3, x: 9.0, y: 1.8}
  - {id: F01-A8, elevation: 3.3, x: 12.6, y: 1.8}
  - {id: F01-B, elevation: 3.3, x: 0, y: 5.4}
  - {id: F01-B4, elevation: 3.3, x: -1.8, y: 5.4}
  - {id: F01-B3, elevation: 3.3, x: -5.4, y: 5.4}
  - {id: F01-B2, elevation: 3.3, x: -9.0, y: 5.4}
  - {id: F01-B1, elevation: 3.3, x: -12.6, y: 5.4}
  - {id: F01-B5, elevation: 3.3, x: 1.8, y: 5.4}
  - {id: F01-B6, elevation: 3.3, x: 5.4, y: 5.4}
  - {id: F01-B7, elevation: 3.3, x: 9.0, y: 5.4}
  - {id: F01-B8, elevation: 3.3, x: 12.6, y: 5.4}
  - {id: F01-C, elevation: 3.3, x: 0, y: 9.0}
  - {id: F01-C4, elevation: 3.3, x: -1.8, y: 9.0}
  - {id: F01-C3, elevation: 3.3, x: -5.4, y: 9.0}
  - {id: F01-C2, elevation: 3.3, x: -9.0, y: 9.0}
  - {id: F01-C1, elevation: 3.3, x: -12.6, y: 9.0}
  - {id: F01-C5, elevation: 3.3, x: 1.8, y: 9.0}
  - {id: F01-C6, elevation: 3.3, x: 5.4, y: 9.0}
  - {id: F01-C7, elevation: 3.3, x: 9.0, y: 9.0}
  - {id: F01-C8, elevation: 3.3, x: 12.6, y: 9.0}
  - {id: F01-D, elevation: 3.3, x: 0, y: 12.6}
  - {id: F01-D4, elevation: 3.3, x: -1.8, y: 12.6}
  - {id: F01-D3, elevation: 3.3, x: -5.4, y: 12.6}
  - {id: F01-D2, elevation: 3.3, x: -9.0, y: 12.6}
  - {id: F01-D1, elevation: 3.3, x: -12.6, y: 12.6}
  - {id: F01-D5, elevation: 3.3, x: 1.8, y: 12.6}
  - {id: F01-D6, elevation: 3.3, x: 5.4, y: 12.6}
  - {id: F01-D7, elevation: 3.3, x: 9.0, y: 12.6}
  - {id: F01-D8, elevation: 3.3, x: 12.6, y: 12.6}
  - {id: F01-E, elevation: 3.3, x: 0, y: 16.2}
  - {id: F01-E4, elevation: 3.3, x: -1.8, y: 16.2}
  - {id: F01-E3, elevation: 3.3, x: -5.4, y: 16.2}
  - {id: F01-E2, elevation: 3.3, x: -9.0, y: 16.2}
  - {id: F01-E1, elevation: 3.3, x: -12.6, y: 16.2}
  - {id: F01-E5, elevation: 3.3, x: 1.8, y: 16.2}
  - {id: F01-E6, elevation: 3.3, x: 5.4, y: 16.2}
  - {id: F01-E7, elevation: 3.3, x: 9.0, y: 16.2}
  - {id: F01-E8, elevation: 3.3, x: 12.6, y: 16.2}
  - {id: F01-F, elevation: 3.3, x: 0, y: 19.8}
  - {id: F01-F4, elevation: 3.3, x: -1.8, y: 19.8}
  - {id: F01-F3, elevation: 3.3, x: -5.4, y: 19.8}
  - {id: F01-F2, elevation: 3.3, x: -9.0, y: 19.8}
  - {id: F01-F1, elevation: 3.3, x: -12.6, y: 19.8}
  - {id: F01-F5, elevation: 3.3, x: 1.8, y: 19.8}
  - {id: F01-F6, elevation: 3.3, x: 5.4, y: 19.8}
  - {id: F01-F7, elevation: 3.3, x: 9.0, y: 19.8}
  - {id: F01-F8, elevation: 3.3, x: 12.6, y: 19.8}

pipes:
  - {from: TANK, to: PUMP-IN, size: DN150, length: 6, fittings: [gate-valve, 2 elbow]}
  - {from: PUMP-OUT, to: ROOF, size: DN100, length: 3, fittings: [check-valve, butterfly-valve]}
  - {from: ROOF, to: R08, size: DN80, length: 16.6, fittings: [2 elbow, butterfly-valve]}
  - {from: R08, to: R04, size: DN80, length: 14.4, fittings: [elbow, butterfly-valve]}
  - {from: ROOF, to: F12-R, size: DN100, length: 1.2, fittings: [tee, butterfly-valve]}
  - {from: F02-R, to: F01-R, size: DN100, length: 3.6}
  - {from: F01-R, to: F01-A, size: DN65, length: 4.8, fittings: [tee, butterfly-valve, check-valve, flow-switch]}
  - {from: F01-A, to: F01-A4, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-A4, to: F01-A3, size: DN32, length: 3.6}
  - {from: F01-A3, to: F01-A2, size: DN25, length: 3.6}
  - {from: F01-A2, to: F01-A1, size: DN25, length: 3.6}
  - {from: F01-A, to: F01-A5, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-A5, to: F01-A6, size: DN32, length: 3.6}
  - {from: F01-A6, to: F01-A7, size: DN25, length: 3.6}
  - {from: F01-A7, to: F01-A8, size: DN25, length: 3.6}
  - {from: F01-A, to: F01-B, size: DN65, length: 3.6}
  - {from: F01-B, to: F01-B4, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-B4, to: F01-B3, size: DN32, length: 3.6}
  - {from: F01-B3, to: F01-B2, size: DN25, length: 3.6}
  - {from: F01-B2, to: F01-B1, size: DN25, length: 3.6}
  - {from: F01-B, to: F01-B5, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-B5, to: F01-B6, size: DN32, length: 3.6}
  - {from: F01-B6, to: F01-B7, size: DN25, length: 3.6}
  - {from: F01-B7, to: F01-B8, size: DN25, length: 3.6}
  - {from: F01-B, to: F01-C, size: DN65, length: 3.6}
  - {from: F01-C, to: F01-C4, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-C4, to: F01-C3, size: DN32, length: 3.6}
  - {from: F01-C3, to: F01-C2, size: DN25, length: 3.6}
  - {from: F01-C2, to: F01-C1, size: DN25, length: 3.6}
  - {from: F01-C, to: F01-C5, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-C5, to: F01-C6, size: DN32, length: 3.6}
  - {from: F01-C6, to: F01-C7, size: DN25, length: 3.6}
  - {from: F01-C7, to: F01-C8, size: DN25, length: 3.6}
  - {from: F01-C, to: F01-D, size: DN65, length: 3.6}
  - {from: F01-D, to: F01-D4, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-D4, to: F01-D3, size: DN32, length: 3.6}
  - {from: F01-D3, to: F01-D2, size: DN25, length: 3.6}
  - {from: F01-D2, to: F01-D1, size: DN25, length: 3.6}
  - {from: F01-D, to: F01-D5, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-D5, to: F01-D6, size: DN32, length: 3.6}
  - {from: F01-D6, to: F01-D7, size: DN25, length: 3.6}
  - {from: F01-D7, to: F01-D8, size: DN25, length: 3.6}
  - {from: F01-D, to: F01-E, size: DN65, length: 3.6}
  - {from: F01-E, to: F01-E4, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-E4, to: F01-E3, size: DN32, length: 3.6}
  - {from: F01-E3, to: F01-E2, size: DN25, length: 3.6}
  - {from: F01-E2, to: F01-E1, size: DN25, length: 3.6}
  - {from: F01-E, to: F01-E5, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-E5, to: F01-E6, size: DN32, length: 3.6}
  - {from: F01-E6, to: F01-E7, size: DN25, length: 3.6}
  - {from: F01-E7, to: F01-E8, size: DN25, length: 3.6}
  - {from: F01-E, to: F01-F, size: DN65, length: 3.6}
  - {from: F01-F, to: F01-F4, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-F4, to: F01-F3, size: DN32, length: 3.6}
  - {from: F01-F3, to: F01-F2, size: DN25, length: 3.6}
  - {from: F01-F2, to: F01-F1, size: DN25, length: 3.6}
  - {from: F01-F, to: F01-F5, size: DN40, length: 1.8, fittings: [tee]}
  - {from: F01-F5, to: F01-F6, size: DN32, length: 3.6}
  - {from: F01-F6, to: F01-F7, size: DN25, length: 3.6}
  - {from: F01-F7, to: F01-F8, size: DN25, length: 3.6}

sinks:
  - {node: F01-A4, zone: low}
  - {node: F01-A3, zone: low}
  - {node: F01-A2, zone: low}
  - {node: F01-A1, zone: low}
  - {node: F01-A5, zone: low}
  - {node: F01-A6, zone: low}
  - {node: F01-A7, zone: low}
  - {node: F01-A8, zone: low}
  - {node: F01-B4, zone: low}
  - {node: F01-B3, zone: low}
  - {node: F01-B2, zone: low}
  - {node: F01-B1, zone: low}
  - {node: F01-B5, zone: low}
  - {node: F01-B6, zone: low}
  - {node: F01-B7, zone: low}
  - {node: F01-B8, zone: low}
  - {node: F01-C4, zone: low}
  - {node: F01-C3, zone: low}
  - {node: F01-C2, zone: low}
  - {node: F01-C1, zone: low}
  - {node: F01-C5, zone: low}
  - {node: F01-C6, zone: low}
  - {node: F01-C7, zone: low}
  - {node: F01-C8, zone: low}
  - {node: F01-D4, zone: low}
  - {node: F01-D3, zone: low}
  - {node: F01-D2, zone: low}
  - {node: F01-D1, zone: low}
  - {node: F01-D5, zone: low}
  - {node: F01-D6, zone: low}
  - {node: F01-D7, zone: low}
  - {node: F01-D8, zone: low}
  - {node: F01-E4, zone: low}
  - {node: F01-E3, zone: low}
  - {node: F01-E2, zone: low}
  - {node: F01-E1, zone: low}
  - {node: F01-E5, zone: low}
  - {node: F01-E6, zone: low}
  - {node: F01-E7, zone: low}
  - {node: F01-E8, zone: low}
  - {node: F01-F4, zone: low}
  - {node: F01-F3, zone: low}
  - {node: F01-F2, zone: low}
  - {node: F01-F1, zone: low}
  - {node: F01-F5, zone: low}
  - {node: F01-F6, zone: low}
  - {node: F01-F7, zone: low}
  - {node: F01-F8, zone: low}
