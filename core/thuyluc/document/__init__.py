"""What a report is made of: blocks, formulas, `Check` and `Working`; and the plain-text writer.

It knows no network. It may use `base`.
"""
