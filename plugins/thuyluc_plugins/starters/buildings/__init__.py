"""Whole buildings to TCVN: their networks in `factory` and `tower`, on the `supply` they need."""
