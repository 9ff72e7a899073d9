"""A clean project, dressed in a random mix of habits, gives the clean figure or names the cause."""

import random

import pytest

import thuyluc
from helpers.branch import CLEAN, DEMAND, demand
from helpers.sheets import SUFFIXES, Look, Sheet, in_old_font

OUTSIDE = {"DN50": 60, "DN32": 42, "DN25": 34}
SIZES = ("{dn}", "Ø{od}", "phi {od}", "%%c{od}", "D{od}", "{dn} (Ø{od})", "⌀{od}")
#: Each slip, with words of the message that must name it.
SLIPS = {
    "lengths": "1000 times",
    "elevations": "1000 times",
    "k": "convention of K",
    "twin": "repeats row|used twice",
}


class Dress:
    def __init__(self, seed):
        self.pick = pick = random.Random(seed)
        self.suffix = pick.choice([*SUFFIXES, ""])
        self.slip = pick.choice([None] * 8 + list(SLIPS))
        self.mark, self.font = pick.choice(".,"), pick.choice([None, None, "TCVN3", "VNI"])

    def maybe(self):
        return self.pick.random() < 0.4

    def lengths(self, name, values, is_slip):
        """A column of lengths: its title, its header, and its cells."""
        how = self.pick.choice(["m", "text", "mm", "grouped", "format", "title"])
        mm = [round(value * 1000) for value in values]
        if is_slip:
            return self.pick.choice([(None, f"{name} (m)", mm), (None, f"{name} (mm)", values)])
        group = "," if self.mark == "." else "."
        return {
            "m": (None, f"{name} (m)", values),
            "text": (None, name, [f"{value} m".replace(".", self.mark) for value in values]),
            "mm": (None, f"{name} (mm)", mm),
            "grouped": (None, f"{name} [mm]", [f"{n:,}".replace(",", group) for n in mm]),
            "format": (None, name, [Look(n, after=" mm") for n in mm]),
            "title": ("Đơn vị: mm", name, mm),
        }[how]

    def table(self, headers, rows, title=None, lower=None, stale=None, hidden=None):
        """A sheet with some of the rows and columns that hold no values."""
        heads, is_book = [list(headers), *([lower] if lower else [])], bool(self.suffix)
        if stale and is_book and self.maybe():
            rows.insert(
                self.pick.randrange(3),
                [Look(getattr(cell, "value", cell), is_struck=True) for cell in stale],
            )
        columns = set()
        if hidden and is_book and self.maybe():
            columns = {len(headers)}
            heads[0].append(hidden)
            rows = [[*row, Look(90, is_struck=getattr(row[0], "is_struck", False))] for row in rows]
        if self.maybe():
            heads[0].append("Ghi chú")
            rows = [[*row, self.pick.choice([None, "kiểm tra lại", "tổng kho"])] for row in rows]
        if has_serial := self.maybe():
            heads = [[None if at else "STT", *row] for at, row in enumerate(heads)]
            rows, columns = [[at, *row] for at, row in enumerate(rows, 1)], {c + 1 for c in columns}
        lead = [None] * self.pick.randint(0, has_serial)
        if self.maybe():
            rows.insert(
                self.pick.randrange(len(rows)), [*lead, self.pick.choice(["Tầng 2", "Mái"])]
            )
        if self.maybe():
            heads.append([f"({at})" for at in range(1, len(heads[0]) + 1)])
        if self.maybe():
            rows.append([*lead, "Tổng cộng", None, 22.7])
        if self.maybe():
            rows += [[], [*lead, "Người lập", None, "Người kiểm tra"], [*lead, "Họ và tên"]]
        top = [["BẢNG TÍNH THỦY LỰC"]] * self.maybe() + [[title]] * bool(title)
        return Sheet([*top, *heads, *rows], columns)

    def nodes(self):
        ids, heights = zip(*CLEAN["Nút"][1:], strict=True)
        title, header, cells = self.lengths("Cao độ", heights, self.slip == "elevations")
        if self.slip != "elevations" and self.maybe():
            title, header, cells = None, "Cao độ", ["±0.000", *["+5.100"] * 4]
        return self.table(["Nút", header], list(map(list, zip(ids, cells, strict=True))), title)

    def pipes(self):
        starts, ends, lengths, sizes = zip(*CLEAN["Đoạn ống"][1:], strict=True)
        title, length, lengths = self.lengths("Chiều dài", lengths, self.slip == "lengths")
        size, sizes = "Cỡ ống", [self.pick.choice(SIZES).format(dn=s, od=OUTSIDE[s]) for s in sizes]
        if self.maybe():
            size, sizes = self.pick.choice(["Phi", "Đường kính ngoài (mm)"]), [60, 42, 42, 34]
        rows = list(map(list, zip(starts, ends, lengths, sizes, strict=True)))
        rows += [list(rows[2])] * (self.slip == "twin")
        headers, lower, stale = ["Từ nút", "Đến nút", length, size], None, ["B", "4", *rows[0][2:]]
        if self.maybe():
            headers, lower = ["Đoạn ống", None, length, size], ["Từ", "Đến"]
        elif self.maybe():
            *rows, stale = ([f"{start}-{end}", *rest] for start, end, *rest in (*rows, stale))
            headers = ["Đoạn ống", length, size]
        return self.table(headers, rows, title, lower, stale, "Đường kính trong")

    def heads(self):
        kind = self.pick.choice(["sprinkler", "Đầu phun", "Đầu phun Sprinkler"])
        k = self.pick.choice([0.42, "K0.42".replace(".", self.mark), "K=0.42"])
        header, least = self.pick.choice(
            [("Pmin", 0.1), ("Pmin (bar)", 1), ("Pmin", Look(100, after=" kPa"))]
        )
        rows = [[node, kind, 80 if self.slip == "k" else k, least] for node in "234"]
        stale = ["1", kind, 0.42, 0.1]
        return self.table(["Nút", "Loại", "Hệ số K", header], rows, stale=stale)

    def sheets(self):
        tables = CLEAN | {"Nút": self.nodes(), "Đoạn ống": self.pipes(), "Đầu phun": self.heads()}
        if self.maybe():
            tables["Tùy chọn"] = [["Tổn thất cục bộ", self.pick.choice([1.2, 20, "20%"])]]
        for sheet in (tables[name] for name in ("Nút", "Đoạn ống", "Đầu phun") if self.font):
            sheet.rows = [[self.recoded(cell) for cell in row] for row in sheet.rows]
        return tables

    def recoded(self, cell):
        return in_old_font(cell, self.font) if isinstance(cell, str) else cell


@pytest.mark.parametrize("seed", range(150))
def test_a_dressed_project(book, seed):
    dress = Dress(seed)
    if dress.slip is None:
        project = book(dress.sheets(), dress.suffix)
        assert demand(project) == pytest.approx(DEMAND) and not project.slips
        return
    with pytest.raises(thuyluc.ThuylucError, match=SLIPS[dress.slip]):
        project = book(dress.sheets(), dress.suffix)
        assert not thuyluc.calculate(project).ok
        raise thuyluc.InputError(*project.slips)
