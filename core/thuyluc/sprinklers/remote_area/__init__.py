"""The default search: every position of the design area, on every floor.

`search.py` is the way in. It may use what `sprinklers` may.
"""
