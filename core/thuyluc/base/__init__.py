"""Arrays, units, messages, errors, and safe reading and writing of files.

It knows nothing of hydraulics, and uses no other folder.
"""
