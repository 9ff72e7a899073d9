"""Formulas that are both calculated and printed, so that a report shows what was really done.

A formula is `symbol = expression` in Python's arithmetic. `Q_max` prints with a subscript, and
Greek letters go by name. Formulas come from plugins only, never from a project file.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import cache

_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "log10": math.log10,
    "max": max,
    "min": min,
    # Rounding first keeps 3.0000000000000004 generators from becoming four.
    "ceil": lambda value: math.ceil(round(value, 9)),
}
_GREEK = {
    "gamma": "γ", "xi": "ξ", "rho": "ρ", "mu": "μ", "eta": "η", "tau": "τ", "pi": "π",
    "epsilon": "ε", "Delta": "Δ", "Omega": "Ω", "beta": "β", "psi": "ψ",
}  # fmt: skip
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


@cache
def _parse(expression: str) -> ast.expr:
    return ast.parse(expression.strip(), mode="eval").body


def evaluate(expression: str, values: Mapping[str, float]) -> float:
    """The value of an expression, for the `values` of its symbols.

    It may use `+`, `-`, `*`, `/`, `**`, `pi`, `sqrt`, `log10`, `max`, `min` and `ceil`.

    >>> evaluate("K * sqrt(P)", {"K": 5.6, "P": 25})
    28.0
    """

    def value(node: ast.expr) -> float:
        match node:
            case ast.Constant(int() | float() as number):
                return number
            case ast.Name(name):
                return math.pi if name == "pi" else values[name]
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, sign, right):
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name(name), arguments):
                return _FUNCTIONS[name](*map(value, arguments))
        raise ValueError(f"not arithmetic: {expression}")

    return float(value(_parse(expression)))


class Notation:
    """Prints an expression as plain text. A writer overrides its methods to typeset it."""

    #: Whether a fraction's bar groups its terms, so that they need no brackets.
    stacks_fractions = False

    def __init__(self, show_number: Callable[[float], str] = "{:g}".format) -> None:
        #: The function that prints a constant of the expression.
        self.show_number: Callable[[float], str] = show_number

    def write(self, expression: str, values: Mapping[str, str] | None = None) -> str:
        """Print an expression. A symbol that is in `values` is replaced by that text."""
        return self._write(_parse(expression), values or {}, _SUM)

    def text(self, text: str) -> str:
        """Print a number, with its unit if it has one."""
        return text

    def symbol(self, letter: str, subscript: str) -> str:
        """Print a variable, with its subscript if it has one."""
        return f"{letter}_{subscript}" if subscript else letter

    def join(self, left: str, sign: str, right: str) -> str:
        """Print two terms with `+`, `−`, `×`, `=` or `;` between them. `left` may be empty."""
        return f"{left}{' ' * (sign != ';')}{sign} {right}" if left else sign + right

    def fraction(self, top: str, bottom: str) -> str:
        """Print one term divided by another."""
        return f"{top} / {bottom}"

    def power(self, base: str, exponent: str) -> str:
        """Print a term raised to a power."""
        return base + {"2": "²", "3": "³", "4": "⁴"}.get(exponent, f"^{exponent}")

    def root(self, inside: str) -> str:
        """Print a square root."""
        return f"√({inside})"

    def brackets(self, inside: str, pair: str = "()") -> str:
        """Print a term between a pair of brackets."""
        return pair[0] + inside + pair[1]

    def call(self, name: str, inside: str) -> str:
        """Print a function, such as `max`, with its arguments."""
        if name == "ceil":
            return self.brackets(inside, "⌈⌉")
        return self.text(name) + self.brackets(inside)

    def _write(self, node: ast.expr, values: Mapping[str, str], least: int) -> str:
        written, rank = self._ranked(node, values)
        return self.brackets(written) if rank < least else written

    def _ranked(self, node: ast.expr, values: Mapping[str, str]) -> tuple[str, int]:
        """The printed term, and how tightly it binds, which decides whether it needs brackets."""

        def part(inner: ast.expr, least: int = _SUM) -> str:
            return self._write(inner, values, least)

        match node:
            case ast.Constant(int() | float() as number):
                return self.text(self.show_number(number)), _ATOM
            case ast.Name(name) if name in values:
                shown = values[name]
                rank = _SUM if shown.startswith("-") else _POWER if " " in shown else _ATOM
                return self.text(shown), min(rank, _PRODUCT) if "/" in shown else rank
            case ast.Name(name):
                letter, _mark, subscript = name.partition("_")
                return self.symbol(_GREEK.get(letter, letter), subscript), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return self.join("", "−", part(operand, _PRODUCT)), _SUM
            case ast.BinOp(left, ast.Add(), right):
                return self.join(part(left), "+", part(right, _PRODUCT)), _SUM
            case ast.BinOp(left, ast.Sub(), right):
                return self.join(part(left), "−", part(right, _PRODUCT)), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                return self.join(part(left, _PRODUCT), "×", part(right, _PRODUCT)), _PRODUCT
            case ast.BinOp(left, ast.Div(), right):
                top, bottom = (_SUM, _SUM) if self.stacks_fractions else (_PRODUCT, _POWER)
                return self.fraction(part(left, top), part(right, bottom)), _PRODUCT
            case ast.BinOp(left, ast.Pow(), right):
                return self.power(part(left, _ATOM), part(right, _ATOM)), _POWER
            case ast.Call(ast.Name("sqrt"), [inside]):
                return self.root(part(inside)), _POWER
            case ast.Call(ast.Name(name), [first, *others]):
                listed = part(first)
                for other in others:
                    listed = self.join(listed, ";", part(other))
                return self.call(name, listed), _ATOM
        raise ValueError(f"not arithmetic: {ast.unparse(node)}")
