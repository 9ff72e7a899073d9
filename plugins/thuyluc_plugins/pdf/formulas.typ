// Formulas, from the trees that notation.py writes.
#import "/text.typ": *

// Figures and units are in the font of the text around them.
#let upright(said) = math.upright(text(font: data.fonts, said))

#let term(nodes) = nodes.map(((kind, ..parts)) => {
  if kind == "text" { math.class("normal", upright(parts.at(0))) }
  else if kind == "symbol" {
    let (letter, below) = parts
    let base = math.italic(letter.clusters().map(symbol).join())
    if below == "" { base } else { math.attach(base, b: upright(below)) }
  }
  else if kind == "sign" { symbol(parts.at(0)) }
  else if kind == "fraction" { math.frac(..parts.map(term)) }
  else if kind == "power" { math.attach(term(parts.at(0)), t: term(parts.at(1))) }
  else if kind == "root" { math.sqrt(term(parts.at(0))) }
  else {
    let (inside, (open, close)) = parts
    math.lr(symbol(open) + term(inside) + symbol(close))
  }
}).join()

#let shrunk(body, room) = {
  let width = measure(body).width
  if width <= room { box(body) }
  else { box(scale(room / width * 100%, reflow: true, box(width: width + 1pt, body))) }
}

#let shown(nodes) = math.equation(math.display(term(nodes)))
#let width(body) = measure(body).width

#let equation(all, room) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0.45em)
  let (name, ..sides) = all
  let indent = width(shown(name)) + 3pt
  let free = room - indent - 18pt
  let (out, used) = (box(width: indent, shown(name)), 0pt)
  for side in sides {
    let whole = width(shown(side))
    if used > 0pt and used + whole > free {
      out += linebreak()
      used = 0pt
    }
    // Only a side too long for a line of its own breaks at its other signs.
    let pieces = if whole <= free { (shown(side),) } else { side.map(node => shown((node,))) }
    out += box($=$) + h(3pt) + pieces.map(piece => shrunk(piece, free)).join(" ") + h(3pt)
    used += whole + 15pt
  }
  par(hanging-indent: indent, out)
}

// Beside its label where the label then takes at most two lines, else under it.
#let formula(it) = block(breakable: false, width: 100%, layout(room => {
  let label = lines(it.lines)
  let free = room.width - it.sides.map(side => width(shown(side)) + 15pt).sum()
  let needed = width(label) + 10pt
  if needed <= free or (needed <= 1.7 * free and free >= 0.3 * room.width) {
    // Formulas start at the same place where they can.
    let start = calc.min(free, calc.max(needed, 72mm))
    grid(
      columns: (start - 8pt, 1fr), column-gutter: 8pt, align: horizon,
      label, equation(it.sides, room.width - start + 8pt),
    )
  } else {
    block(below: 4pt, label)
    pad(left: 16pt, bottom: 1pt, equation(it.sides, room.width - 16pt))
  }
}))
