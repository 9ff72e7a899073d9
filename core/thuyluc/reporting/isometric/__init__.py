"""The isometric.

It may use what `reporting` may.
"""
