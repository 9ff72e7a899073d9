"""The sections of the printout and the dossier, one in each file.

Each turns a result into blocks. It may use what `reporting` may.
"""
