"""Graphs of pressure against flow.

matplotlib is imported only when one is drawn. It may use what `reporting` may.
"""
