"""Validation: from the rows of a file to a checked project in SI units.

`validate.py` is the way in. It may use what `project` may.
"""
