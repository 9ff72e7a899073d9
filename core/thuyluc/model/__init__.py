"""The data: field declarations, rows as typed, the network and its solved state.

Node, pipe, source, sink and device are defined here. It may use `document` and `base`.
"""
