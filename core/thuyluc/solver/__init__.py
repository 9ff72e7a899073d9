"""The exact solver: flows and pressures for given open outlets.

It knows no criteria and no files. It may use `interfaces` and the layers below, but not `project`.
"""
