# A small high-rack store with in-rack heads, to NFPA 13 and to TCVN 14496 on one set of pipes.
# Two racks of 15 m have three levels of heads. The supply and the insurer's figures are illustrative.
format: 1
title: Kho giá đỡ có đầu phun trong giá / Rack store with in-rack heads
method: nfpa13
units: tcvn

options: {demand_at: S, local_losses: 20%}

scenarios:
  - name: NFPA
    open: auto
    criteria:
      standard: nfpa13-storage
      storage_height: 9
      ceiling_height: 11
      floor_level: 0
      density: 0.3 gpm/ft2
      area: 1500 ft2
      listed_spacing: 12 ft
      listed_coverage: 100 ft2
      rack_heads: 8
      rack_levels: 2
      rack_flow: 30 gpm
      source: Số liệu minh họa / Illustrative figures
  - name: TCVN
    open: auto
    method: tcvn7336
    criteria:
      standard: tcvn14496
      storage_height: 9
      room_height: 11
      floor_level: 0
      barriers: [3, 6, 9]
      rack_width: 1.2
      pallet: box
      goods: combustible

defaults:
  pipes: {material: steel-sch40, size: DN50, length: 3}
  sinks: {type: sprinkler, k: 115 metric, orientation: upright}

sources:
  - {node: S, type: fixed-pressure, pressure: 0.45}

devices:
  - {id: AV, from: S, to: V, type: control-valve, loss: 0.01, at_flow: 50}

nodes:
  - {id: S, elevation: 1, x: -3, y: 0}
  - {id: V, elevation: 1.5, x: -3, y: 0}
  - {id: TOP, elevation: 10.7, x: -3, y: 0}
  - {id: M1, elevation: 10.7, x: -1.5, y: 0}
  - {id: L1-1, elevation: 10.7, x: 1.5, y: 0}
  - {id: L1-2, elevation: 10.7, x: 4.5, y: 0}
  - {id: L1-3, elevation: 10.7, x: 7.5, y: 0}
  - {id: L1-4, elevation: 10.7, x: 10.5, y: 0}
  - {id: L1-5, elevation: 10.7, x: 13.5, y: 0}
  - {id: M2, elevation: 10.7, x: -1.5, y: 3}
  - {id: L2-1, elevation: 10.7, x: 1.5, y: 3}
  - {id: L2-2, elevation: 10.7, x: 4.5, y: 3}
  - {id: L2-3, elevation: 10.7, x: 7.5, y: 3}
  - {id: L2-4, elevation: 10.7, x: 10.5, y: 3}
  - {id: L2-5, elevation: 10.7, x: 13.5, y: 3}
  - {id: M3, elevation: 10.7, x: -1.5, y: 6}
  - {id: L3-1, elevation: 10.7, x: 1.5, y: 6}
  - {id: L3-2, elevation: 10.7, x: 4.5, y: 6}
  - {id: L3-3, elevation: 10.7, x: 7.5, y: 6}
  - {id: L3-4, elevation: 10.7, x: 10.5, y: 6}
  - {id: L3-5, elevation: 10.7, x: 13.5, y: 6}
  - {id: M4, elevation: 10.7, x: -1.5, y: 9}
  - {id: L4-1, elevation: 10.7, x: 1.5, y: 9}
  - {id: L4-2, elevation: 10.7, x: 4.5, y: 9}
  - {id: L4-3, elevation: 10.7, x: 7.5, y: 9}
  - {id: L4-4, elevation: 10.7, x: 10.5, y: 9}
  - {id: L4-5, elevation: 10.7, x: 13.5, y: 9}
  - {id: A3, elevation: 8.9, x: -1.5, y: 3}
  - {id: A3-1, elevation: 8.9, x: 1.25, y: 3}
  - {id: A3-2, elevation: 8.9, x: 3.75, y: 3}
  - {id: A3-3, elevation: 8.9, x: 6.25, y: 3}
  - {id: A3-4, elevation: 8.9, x: 8.75, y: 3}
  - {id: A3-5, elevation: 8.9, x: 11.25, y: 3}
  - {id: A3-6, elevation: 8.9, x: 13.75, y: 3}
  - {id: A2, elevation: 5.9, x: -1.5, y: 3}
  - {id: A2-1, elevation: 5.9, x: 1.25, y: 3}
  - {id: A2-2, elevation: 5.9, x: 3.75, y: 3}
  - {id: A2-3, elevation: 5.9, x: 6.25, y: 3}
  - {id: A2-4, elevation: 5.9, x: 8.75, y: 3}
  - {id: A2-5, elevation: 5.9, x: 11.25, y: 3}
  - {id: A2-6, elevation: 5.9, x: 13.75, y: 3}
  - {id: A1, elevation: 2.9, x: -1.5, y: 3}
  - {id: A1-1, elevation: 2.9, x: 1.25, y: 3}
  - {id: A1-2, elevation: 2.9, x: 3.75, y: 3}
  - {id: A1-3, elevation: 2.9, x: 6.25, y: 3}
  - {id: A1-4, elevation: 2.9, x: 8.75, y: 3}
  - {id: A1-5, elevation: 2.9, x: 11.25, y: 3}
  - {id: A1-6, elevation: 2.9, x: 13.75, y: 3}
  - {id: B3, elevation: 8.9, x: -1.5, y: 6}
  - {id: B3-1, elevation: 8.9, x: 1.25, y: 6}
  - {id: B3-2, elevation: 8.9, x: 3.75, y: 6}
  - {id: B3-3, elevation: 8.9, x: 6.25, y: 6}
  - {id: B3-4, elevation: 8.9, x: 8.75, y: 6}
  - {id: B3-5, elevation: 8.9, x: 11.25, y: 6}
  - {id: B3-6, elevation: 8.9, x: 13.75, y: 6}
  - {id: B2, elevation: 5.9, x: -1.5, y: 6}
  - {id: B2-1, elevation: 5.9, x: 1.25, y: 6}
  - {id: B2-2, elevation: 5.9, x: 3.75, y: 6}
  - {id: B2-3, elevation: 5.9, x: 6.25, y: 6}
  - {id: B2-4, elevation: 5.9, x: 8.75, y: 6}
  - {id: B2-5, elevation: 5.9, x: 11.25, y: 6}
  - {id: B2-6, elevation: 5.9, x: 13.75, y: 6}
  - {id: B1, elevation: 2.9, x: -1.5, y: 6}
  - {id: B1-1, elevation: 2.9, x: 1.25, y: 6}
  - {id: B1-2, elevation: 2.9, x: 3.75, y: 6}
  - {id: B1-3, elevation: 2.9, x: 6.25, y: 6}
  - {id: B1-4, elevation: 2.9, x: 8.75, y: 6}
  - {id: B1-5, elevation: 2.9, x: 11.25, y: 6}
  - {id: B1-6, elevation: 2.9, x: 13.75, y: 6}

pipes:
  - {from: V, to: TOP, size: DN150, length: 9.2}
  - {from: TOP, to: M1, size: DN150, length: 1.5}
  - {from: M1, to: L1-1}
  - {from: L1-1, to: L1-2}
  - {from: L1-2, to: L1-3}
  - {from: L1-3, to: L1-4}
  - {from: L1-4, to: L1-5}
  - {from: M1, to: M2, size: DN150}
  - {from: M2, to: L2-1}
  - {from: L2-1, to: L2-2}
  - {from: L2-2, to: L2-3}
  - {from: L2-3, to: L2-4}
  - {from: L2-4, to: L2-5}
  - {from: M2, to: M3, size: DN150}
  - {from: M3, to: L3-1}
  - {from: L3-1, to: L3-2}
  - {from: L3-2, to: L3-3}
  - {from: L3-3, to: L3-4}
  - {from: L3-4, to: L3-5}
  - {from: M3, to: M4, size: DN150}
  - {from: M4, to: L4-1}
  - {from: L4-1, to: L4-2}
  - {from: L4-2, to: L4-3}
  - {from: L4-3, to: L4-4}
  - {from: L4-4, to: L4-5}
  - {from: M2, to: A3, size: DN80, length: 1.8}
  - {from: A3, to: A3-1, length: 2.75}
  - {from: A3-1, to: A3-2, length: 2.5}
  - {from: A3-2, to: A3-3, length: 2.5}
  - {from: A3-3, to: A3-4, length: 2.5}
  - {from: A3-4, to: A3-5, length: 2.5}
  - {from: A3-5, to: A3-6, length: 2.5}
  - {from: A3, to: A2, size: DN80}
  - {from: A2, to: A2-1, length: 2.75}
  - {from: A2-1, to: A2-2, length: 2.5}
  - {from: A2-2, to: A2-3, length: 2.5}
  - {from: A2-3, to: A2-4, length: 2.5}
  - {from: A2-4, to: A2-5, length: 2.5}
  - {from: A2-5, to: A2-6, length: 2.5}
  - {from: A2, to: A1, size: DN80}
  - {from: A1, to: A1-1, length: 2.75}
  - {from: A1-1, to: A1-2, length: 2.5}
  - {from: A1-2, to: A1-3, length: 2.5}
  - {from: A1-3, to: A1-4, length: 2.5}
  - {from: A1-4, to: A1-5, length: 2.5}
  - {from: A1-5, to: A1-6, length: 2.5}
  - {from: M3, to: B3, size: DN80, length: 1.8}
  - {from: B3, to: B3-1, length: 2.75}
  - {from: B3-1, to: B3-2, length: 2.5}
  - {from: B3-2, to: B3-3, length: 2.5}
  - {from: B3-3, to: B3-4, length: 2.5}
  - {from: B3-4, to: B3-5, length: 2.5}
  - {from: B3-5, to: B3-6, length: 2.5}
  - {from: B3, to: B2, size: DN80}
  - {from: B2, to: B2-1, length: 2.75}
  - {from: B2-1, to: B2-2, length: 2.5}
  - {from: B2-2, to: B2-3, length: 2.5}
  - {from: B2-3, to: B2-4, length: 2.5}
  - {from: B2-4, to: B2-5, length: 2.5}
  - {from: B2-5, to: B2-6, length: 2.5}
  - {from: B2, to: B1, size: DN80}
  - {from: B1, to: B1-1, length: 2.75}
  - {from: B1-1, to: B1-2, length: 2.5}
  - {from: B1-2, to: B1-3, length: 2.5}
  - {from: B1-3, to: B1-4, length: 2.5}
  - {from: B1-4, to: B1-5, length: 2.5}
  - {from: B1-5, to: B1-6, length: 2.5}

sinks:
  - {node: L1-1}
  - {node: L1-2}
  - {node: L1-3}
  - {node: L1-4}
  - {node: L1-5}
  - {node: L2-1}
  - {node: L2-2}
  - {node: L2-3}
  - {node: L2-4}
  - {node: L2-5}
  - {node: L3-1}
  - {node: L3-2}
  - {node: L3-3}
  - {node: L3-4}
  - {node: L3-5}
  - {node: L4-1}
  - {node: L4-2}
  - {node: L4-3}
  - {node: L4-4}
  - {node: L4-5}
  - {node: A3-1, type: in-rack, k: 80 metric, rack: A}
  - {node: A3-2, type: in-rack, k: 80 metric, rack: A}
  - {node: A3-3, type: in-rack, k: 80 metric, rack: A}
  - {node: A3-4, type: in-rack, k: 80 metric, rack: A}
  - {node: A3-5, type: in-rack, k: 80 metric, rack: A}
  - {node: A3-6, type: in-rack, k: 80 metric, rack: A}
  - {node: A2-1, type: in-rack, k: 80 metric, rack: A}
  - {node: A2-2, type: in-rack, k: 80 metric, rack: A}
  - {node: A2-3, type: in-rack, k: 80 metric, rack: A}
  - {node: A2-4, type: in-rack, k: 80 metric, rack: A}
  - {node: A2-5, type: in-rack, k: 80 metric, rack: A}
  - {node: A2-6, type: in-rack, k: 80 metric, rack: A}
  - {node: A1-1, type: in-rack, k: 80 metric, rack: A}
  - {node: A1-2, type: in-rack, k: 80 metric, rack: A}
  - {node: A1-3, type: in-rack, k: 80 metric, rack: A}
  - {node: A1-4, type: in-rack, k: 80 metric, rack: A}
  - {node: A1-5, type: in-rack, k: 80 metric, rack: A}
  - {node: A1-6, type: in-rack, k: 80 metric, rack: A}
  - {node: B3-1, type: in-rack, k: 80 metric, rack: B}
  - {node: B3-2, type: in-rack, k: 80 metric, rack: B}
  - {node: B3-3, type: in-rack, k: 80 metric, rack: B}
  - {node: B3-4, type: in-rack, k: 80 metric, rack: B}
  - {node: B3-5, type: in-rack, k: 80 metric, rack: B}
  - {node: B3-6, type: in-rack, k: 80 metric, rack: B}
  - {node: B2-1, type: in-rack, k: 80 metric, rack: B}
  - {node: B2-2, type: in-rack, k: 80 metric, rack: B}
  - {node: B2-3, type: in-rack, k: 80 metric, rack: B}
  - {node: B2-4, type: in-rack, k: 80 metric, rack: B}
  - {node: B2-5, type: in-rack, k: 80 metric, rack: B}
  - {node: B2-6, type: in-rack, k: 80 metric, rack: B}
  - {node: B1-1, type: in-rack, k: 80 metric, rack: B}
  - {node: B1-2, type: in-rack, k: 80 metric, rack: B}
  - {node: B1-3, type: in-rack, k: 80 metric, rack: B}
  - {node: B1-4, type: in-rack, k: 80 metric, rack: B}
  - {node: B1-5, type: in-rack, k: 80 metric, rack: B}
  - {node: B1-6, type: in-rack, k: 80 metric, rack: B}
