"""Turn a result into JSON, the printout or the dossier. Plugins write the dossier's file.

It may use `sizing`, `calculation` and the layers below.
"""
