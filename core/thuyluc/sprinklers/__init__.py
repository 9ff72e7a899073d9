"""Design criteria applied to the open sinks, and the search for the sinks to open.

All that the core knows of floors and branch lines is here. It may use `solver`, `project` and the
layers below.
"""
