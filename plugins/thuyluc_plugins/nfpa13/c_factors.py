"""Each pipe's Hazen-Williams C: its own, or that of its material and age."""

import numpy as np

from thuyluc.api import Context, Floats, Table, _, read_data, some


def aged_c(family: str, age: Floats) -> Floats:
    """The Hazen-Williams C of a material family after `age` years in service, from 0 to 75.

    An age between two columns of the table takes the older column.

    >>> aged_c("iron", np.array([0.0, 10.0, 11.0])).tolist()
    [120.0, 110.0, 100.0]
    """
    table = read_data(__file__, "c_factors.toml")["aged"]
    return np.array(table[family], float)[np.searchsorted(table["years"], age)]


def c_factors(pipes: Table, context: Context) -> Floats:
    """The C of each pipe: its own `c`, or else that of its material when new.

    An `age` can lower C, but never raises it.
    """
    tables = read_data(__file__, "c_factors.toml")
    new = tables["new"] | (tables["dry"] if context.options["dry_system"] else {})
    c, age = pipes["c"].astype(float), pipes["age"]
    has_age = ~np.isnan(age)
    for family, most in tables["new"].items():
        # A pipe that gives only its bore may be of any material. Iron may have been lined.
        smooth = (pipes["family"] == family) & (pipes["fitting_size"] > 0) & (c > most)
        if smooth.any() and family != "iron":
            context.warn(
                _(
                    "These pipes give a C above the {c} of their material (NFPA 13, Table "
                    "28.2.4.8.1), so they lose too little: {ids}.",
                    c=most,
                    ids=some(pipes["id"][smooth]),
                )
            )
    for name in dict.fromkeys(pipes["material"][np.isnan(c) | has_age]):
        material, rows = context.registry.materials[name], pipes["material"] == name
        if material.family not in new:
            cause = _("No C is tabulated for {material}, new or aged.", material=material.label)
            mend = _("Give c, and leave age out.")
            context.refuse(rows & (np.isnan(c) | has_age), cause, mend, "c")
            continue
        if count := int((unset := rows & np.isnan(c)).sum()):
            c[unset] = new[material.family]
            context.assume(
                _(
                    "{material}: pipes that give no C ({count}) take C = {c} when new (NFPA 13, "
                    "Table 28.2.4.8.1).",
                    material=material.label,
                    count=count,
                    c=new[material.family],
                )
            )
        aged = rows & has_age
        c[aged] = np.minimum(c[aged], aged_c(material.family, age[aged]))
    if has_age.any():
        context.assume(
            _(
                "Pipes that give an age ({count}) take the C of the next tabulated age, and never "
                "more than when new. Steel ages as iron does.",
                count=int(has_age.sum()),
            )
        )
    if context.options["dry_system"]:
        steel = pipes["family"] == "steel"
        if count := int((steel & (c > new["steel"])).sum()):
            context.warn(
                _(
                    "Steel pipes of a dry system ({count}) give a C above {c}. NFPA 13 allows 120 "
                    "only with nitrogen, a vacuum or a vapour corrosion inhibitor.",
                    count=count,
                    c=new["steel"],
                )
            )
    return c
