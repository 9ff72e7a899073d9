"""Run the scenarios, make the general checks, and hold the result.

It may use `sprinklers` and the layers below. `Result.to_text` and `Result.to_dict` alone call up,
into `reporting`.
"""
