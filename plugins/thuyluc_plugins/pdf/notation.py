"""Formulas as trees of data, which the template turns into mathematics."""

import json

from thuyluc.api import Notation


class Tree(Notation):
    """Writes a term as JSON nodes with commas between them; `nodes` reads it back.

    >>> nodes(Tree().write("sqrt(P_n)"))
    [['root', [['symbol', 'P', 'n']]]]
    """

    stacks_fractions = True

    def text(self, text: str) -> str:
        """Upright text in one node, so that no gap is added after a decimal comma."""
        return json.dumps(["text", "−" + text[1:] if text.startswith("-") else text])

    def symbol(self, letter: str, subscript: str) -> str:
        """A variable."""
        return json.dumps(["symbol", letter, subscript])

    def join(self, left: str, sign: str, right: str) -> str:
        """Two terms and a sign as a flat list, so that a long line can break between them."""
        return ",".join(filter(None, [left, json.dumps(["sign", sign]), right]))

    def fraction(self, top: str, bottom: str) -> str:
        """One term over another."""
        return f'["fraction",[{top}],[{bottom}]]'

    def power(self, base: str, exponent: str) -> str:
        """A term to a power."""
        return f'["power",[{base}],[{exponent}]]'

    def root(self, inside: str) -> str:
        """A square root."""
        return f'["root",[{inside}]]'

    def brackets(self, inside: str, pair: str = "()") -> str:
        """A term between brackets that grow with it."""
        return f'["brackets",[{inside}],{json.dumps(list(pair))}]'

    def call(self, name: str, inside: str) -> str:
        """A named function of a term."""
        if name == "ceil":
            return super().call(name, inside)
        return f"{self.text(name)},{self.brackets(inside)}"


def nodes(written: str) -> list[object]:
    """What `Tree` wrote, as a list of nodes."""
    return list(json.loads(f"[{written}]"))
