"""The pressures of an input file, from EPANET and from this program."""

import warnings

import thuyluc
from helpers.epanet_runner import toolkit


def saved(folder, text, encoding="utf-8"):
    path = folder / "network.inp"
    path.write_text(text, encoding)
    return path


def epanet_psi(path):
    handle = toolkit.createproject()
    try:
        toolkit.open(handle, str(path), str(path.with_suffix(".rpt")), "")
        toolkit.setoption(handle, toolkit.ACCURACY, 1e-7)
        toolkit.setoption(handle, toolkit.PRESS_UNITS, toolkit.PSI)
        toolkit.openH(handle)
        toolkit.initH(handle, 0)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            toolkit.runH(handle)
        found = {
            toolkit.getnodeid(handle, at): toolkit.getnodevalue(handle, at, toolkit.PRESSURE)
            for at in range(1, toolkit.getcount(handle, toolkit.NODECOUNT) + 1)
        }
        toolkit.closeH(handle)
        toolkit.close(handle)
    finally:
        toolkit.deleteproject(handle)
    return found


def our_psi(path):
    [scenario] = thuyluc.calculate(thuyluc.load(path)).scenarios
    return dict(zip(scenario.network.nodes["id"], scenario.state.pressure / 6894.757, strict=True))
