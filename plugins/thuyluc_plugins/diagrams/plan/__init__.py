"""The plans. `figure.py` chooses the pictures, and `drawing.py` draws one."""
