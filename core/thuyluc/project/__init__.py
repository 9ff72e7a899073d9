"""A checked project, and how one is loaded and saved.

It may use `interfaces` and the layers below, but not `solver`.
"""
