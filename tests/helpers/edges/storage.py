"""The edges of TCVN 14496 and of NFPA 13's storage and room designs."""

from helpers.rigs import WIDE, nfpa, node, pressure
from helpers.stores import STORE, nfpa_store, searched, tcvn_racks, tcvn_store, with_rack

LISTING = {"heads": 12, "lines": 3, "min_pressure": 52}
CMSA = {"heads": 12, "head_type": "cmsa", "roof": "open-joists"}
EE = {"commodity": "EE", "arrangement": "racks"}
OFFICES = {"use": "F4.3", "storeys": 6, "volume": 9000, "room_height": 4, "outdoor_supply": "other"}


def esfr(**criteria):
    return nfpa_store(criteria=STORE | criteria)


def expanded(**criteria):
    return nfpa_store(head={"k": 25.2}, criteria=STORE | EE | criteria)


def held_to(setting, design=tcvn_store, **more):
    """A reducing valve leaves the heads this pressure, so there may be no demand."""
    valve = {"from": "S", "to": "M", "type": "prv", "setting": setting}
    return design(source=pressure(0.9), devices=[valve], **more)


def with_hydrant(duration):
    hydrant = {"node": "N", "type": "hydrant", "preset": "DN50/13", "duration": duration}
    pipe = {"from": "M", "to": "N", **WIDE}
    return tcvn_store(nodes=[node("N")], pipes=[pipe], sinks=[hydrant], also=["N"])


def with_curtain(each):
    """Two heads that each make so many metres of curtain."""
    ids = ["C1", "C2"]
    return tcvn_store(
        nodes=[node(id, 40 + each * n, 0) for n, id in enumerate(ids)],
        pipes=[{"from": "M", "to": id, **WIDE, "length": 50} for id in ids],
        sinks=[{"node": id, "type": "drencher", "k": 0.6, "curtain_length": each} for id in ids],
        also=ids,
    )


def listed_in_rack(count):
    content = tcvn_racks()
    heads = [sink["node"] for sink in content["sinks"] if sink["node"][0] == "H"]
    racks = [f"A{level}-{place}" for level in (1, 2, 3) for place in range(1, count + 1)]
    return content | {"scenarios": [{"open": heads + racks}]}


def counted(heads, **more):
    roof = nfpa_store(criteria=STORE | {"rack_heads": heads, "rack_pressure": 15, **more})
    return searched(with_rack(roof, levels=[-3]))


def residential(**head):
    return nfpa(2, 2, head=head, criteria={"hazard": "LH", "design": "residential"})


EDGES = {
    "storage-slope": (lambda slope: esfr(slope=slope), "33.3%", "34%"),
    "head-height": (lambda floor: esfr(floor_level=floor), -35, -35.1),
    "storage-clearance": (lambda floor: esfr(floor_level=floor), -33, -32.8),
    "storage-clearance by the ceiling": (
        lambda floor: tcvn_store(criteria={"storage_height": 9.2, **floor}),
        {"room_height": 10.2, "floor_level": -10.1},
        {},
    ),
    "esfr-wet": (lambda system: esfr(system=system), "wet", "dry"),
    "storage-shelves": (lambda solid: esfr(solid_shelves=solid), False, True),
    "least-head-area": (lambda pitch: nfpa_store(pitch=pitch), 8, 7.9),
    "esfr-area": (lambda pitch: nfpa_store(pitch=pitch), 8, 7.9),
    "spacing of ESFR heads": (lambda pitch: nfpa_store(pitch=pitch), 10, 10.1),
    "own-heads": (lambda heads: esfr(heads=heads), 12, 11),
    "own-lines": (lambda lines: esfr(heads=12, lines=lines), 3, 4),
    "own-pressure": (lambda psi: esfr(**LISTING | {"min_pressure": psi}), 52, 51.9),
    "esfr-aisle": (lambda width: expanded(aisle_width=width), 8, 7.8),
    "esfr-barriers": (lambda gap: expanded(barrier_spacing=gap), 16.5, 16.6),
    "cmsa-joists": (lambda psi: nfpa_store(criteria=CMSA | {"min_pressure": psi}), 22, 21.9),
    "storage-k": (
        lambda density: nfpa_store(head={"k": 8}, criteria={"density": density, "area": 1200}),
        0.34,
        0.35,
    ),
    "rack-heads": (counted, 6, 7),
    "room-heads": (
        lambda opened: nfpa(3, 2, head={"room": "A"}, criteria={"design": "room"}, opened=opened),
        6,
        5,
    ),
    "tcvn14496-duration": (with_hydrant, 60, 59),
    "tcvn14496-curtain": (with_curtain, 2.5, 2.6),
    "tcvn14496-area": (lambda opened: tcvn_store(opened=opened), 10, 9),
    "tcvn14496-spacing": (lambda pitch: tcvn_store(pitch=pitch), 3, 3.05),
    "tcvn14496-spacing in a low room": (
        lambda height: tcvn_store(pitch=3.5, criteria={"room_height": height}),
        9.1,
        9.2,
    ),
    "tcvn14496-spacing on racks": (
        lambda p: tcvn_racks({"carries_roof": True}, count=6, lines=5, pitch=p),
        2,
        2.1,
    ),
    "tcvn14496-least-spacing": (lambda pitch: tcvn_store(pitch=pitch), 2, 1.95),
    "tcvn14496-rti": (lambda rti: tcvn_store(criteria={"rti": rti}), 45, 46),
    # (5.68 / 19)² is 0.0894 MPa.
    "tcvn14496-head-flow": (held_to, 0.0895, 0.0892),
    "tcvn14496-k": (lambda k: tcvn_store(head={"k": k}), "240 metric", 1.25),
    "tcvn14496-shelves": (lambda solid: tcvn_store(criteria={"solid_shelves": solid}), False, True),
    "tcvn14496-pallets": (
        lambda height: tcvn_store(criteria={"storage_height": height, "pallet_material": "wood"}),
        7.5,
        7.6,
    ),
    # 0.12 × 9 m² from K 0.6 takes 0.0324 MPa.
    "tcvn14496-intensity": (lambda setting: held_to(setting, tcvn_racks), 0.0326, 0.032),
    "tcvn14496-flow": (lambda flow: tcvn_store(criteria={"min_flow": flow}), 68.1, 68.3),
    "tcvn14496-top": (lambda height: tcvn_racks({"storage_height": height}), 10, 10.1),
    "tcvn14496-top of rubber": (
        lambda h: tcvn_racks({"storage_height": h, "goods": "rubber"}),
        9,
        9.1,
    ),
    "tcvn14496-top-roof": (
        lambda room: tcvn_racks({"storage_height": 10, "room_height": room}),
        20,
        20.1,
    ),
    # The lowest level is 8 m under the source.
    "rack-pressure": (lambda p: tcvn_racks(source=pressure(p)), 0.92, 0.921),
    "rack-head-area": (lambda pitch: tcvn_racks(rack={"pitch": pitch}), 2.5, 2.6),
    "rack-width": (lambda across: tcvn_racks(rack={"stagger": across, "count": 7}), 1.2, 1.3),
    "rack-levels": (lambda levels: tcvn_racks(rack={"levels": levels}), (-8, -5, -2), (-8, -2)),
    "rack-levels by count": (lambda levels: counted(6, rack_levels=levels), 1, 2),
    "rack-barriers": (
        lambda top: tcvn_racks({"floor_level": -10.7}, rack={"levels": (-8, -5, top)}),
        -3.19,
        -3.21,
    ),
    "storage-clearance over racks": (
        lambda floor: tcvn_racks({"floor_level": floor}),
        -9,
        -8.9,
    ),
    "rack-flow": (listed_in_rack, 5, 3),
}
NEVER_FAIL = {
    "esfr-orientation": (
        lambda way: nfpa_store(head={"orientation": way}, criteria=STORE | {"ceiling_height": 40}),
        "pendent",
        None,
    ),
    "tcvn14496-hydrants": (lambda building: tcvn_store(building=building), OFFICES, None),
    "own-source": (lambda given: nfpa_store(criteria=given), STORE, LISTING),
    "listed-flow": (lambda flow: residential(min_flow=flow), 13, None),
}
