"""Choose pipe sizes: by weight, by head count or by velocity.

`size.py` is the way in. It may use `calculation` and the layers below.
"""
