"""Design criteria applied to the open sinks, and the solving and ranking of many sets of them.

The geometry of a plan is not here, but in a plugin's search. It may use `solver`, `project` and the
layers below.
"""
