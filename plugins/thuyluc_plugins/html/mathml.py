"""Formulas as MathML, which browsers typeset with no script."""

from html import escape

from thuyluc.api import Formula, Notation, Wording


class MathML(Notation):
    """Writes MathML. Each term is one element, so that it can go in a fraction or a power."""

    stacks_fractions = True

    def text(self, text: str) -> str:
        # Not <mtext>: an operator between two of those loses its spacing.
        return f"<mn>{escape(text)}</mn>"

    def symbol(self, letter: str, subscript: str) -> str:
        # Italic letters would need a mathematics font; the style sheet slants these instead.
        base = f'<mi mathvariant="normal">{letter}</mi>'
        return f"<msub>{base}<mtext>{subscript}</mtext></msub>" if subscript else base

    def join(self, left: str, sign: str, right: str) -> str:
        return f"<mrow>{left}<mo>{sign}</mo>{right}</mrow>"

    def fraction(self, top: str, bottom: str) -> str:
        return f"<mfrac>{top}{bottom}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def root(self, inside: str) -> str:
        return f"<msqrt>{inside}</msqrt>"

    def brackets(self, inside: str, pair: str = "()") -> str:
        return f"<mrow><mo>{pair[0]}</mo>{inside}<mo>{pair[1]}</mo></mrow>"

    def call(self, name: str, inside: str) -> str:
        return f"<mrow>{super().call(name, inside)}</mrow>"


def equation(formula: Formula, wording: Wording) -> str:
    """A formula as MathML. Each side is its own element, so that lines can break between them."""
    notation = MathML(lambda number: wording.brief(number, digits=7))
    first, *rest = formula.sides(notation, wording)
    sides = [first, *(f'<mo form="infix">=</mo>{side}' for side in rest)]
    return "<wbr>".join(f'<math displaystyle="true">{side}</math>' for side in sides)
