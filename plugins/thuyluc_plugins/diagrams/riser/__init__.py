"""The riser diagram. `layout.py` arranges it, and `figure.py` draws it."""
