"""What a plugin subclasses and is handed, the hooks, and the registry of plugins.

It may use `model`, `document` and `base`. It names higher layers in annotations only.
"""
