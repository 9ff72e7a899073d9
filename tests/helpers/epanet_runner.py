"""Run EPANET, the independent solver that networks are compared with."""

import warnings

import pytest

toolkit = pytest.importorskip("epanet.toolkit")

PSI_PER_FOOT = 0.433
CUBIC_FOOT_PER_SECOND = 448.831  # in gpm


def matching_c(pipe, flow):
    """The C at which EPANET's Hazen-Williams (exponent 1.852) loses what NFPA's does at a flow."""
    flow = max(abs(flow), 0.01)
    nfpa = 4.52 * (flow / pipe["c"]) ** 1.85 / pipe["diameter"] ** 4.87 / PSI_PER_FOOT
    at_unit_c = 4.727 * (flow / CUBIC_FOOT_PER_SECOND) ** 1.852 / (pipe["diameter"] / 12) ** 4.871
    return (at_unit_c / nfpa) ** (1 / 1.852)


def epanet(project, text, folder, shut_pumps=False):
    """The pressure at each node and the flow in each pipe."""
    path = folder / "network.inp"
    path.write_text(text)
    handle = toolkit.createproject()
    try:
        toolkit.open(handle, str(path), str(folder / "network.rpt"), "")
        toolkit.setoption(handle, toolkit.ACCURACY, 1e-7)
        toolkit.openH(handle)
        toolkit.initH(handle, 0)
        with warnings.catch_warnings():
            # It warns when it fails to converge, and when it shuts a pump.
            warnings.simplefilter("ignore" if shut_pumps else "error")
            toolkit.runH(handle)
        assert toolkit.getstatistic(handle, toolkit.RELATIVEERROR) < 1e-5
        pressures, flows = {}, {}
        for node in project["nodes"]:
            at = toolkit.getnodeindex(handle, node["id"])
            head = toolkit.getnodevalue(handle, at, toolkit.HEAD)
            pressures[node["id"]] = (head - node["elevation"]) * PSI_PER_FOOT
        for pipe in project["pipes"]:
            at = toolkit.getlinkindex(handle, pipe["id"])
            flows[pipe["id"]] = toolkit.getlinkvalue(handle, at, toolkit.FLOW)
        toolkit.closeH(handle)
        toolkit.close(handle)
    finally:
        toolkit.deleteproject(handle)
    return pressures, flows
