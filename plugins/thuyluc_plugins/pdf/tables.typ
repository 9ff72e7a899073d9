// Sheets, as tables.py has fitted them, and lists of facts.
#import "/text.typ": *
#import "/formulas.typ": term

#let header(it) = table.header(..it.heads.map(head => table.cell(
  align: center + horizon, fill: luma(232),
  head.map(((label, name, unit)) => {
    let short = (if name != () { box(math.equation(term(name))) }, if unit != "" { box(unit) })
    let short = short.filter(part => part != none).join(if it.compact { linebreak() } else { " " })
    (lines(label), short).filter(part => part != none).join(linebreak())
  }).join(linebreak()),
)))

#let legend(all) = block(sticky: true, below: 4pt, text(size: 9pt, all.map(((name, label)) => {
  box(math.equation(term(name))) + ":\u{a0}" + label.map(styled).join(" / ")
}).join("; ")))

#let sheet(it) = {
  if it.legend != () { legend(it.legend) }
  let inset = it.inset * 1em
  set text(size: it.size * 1pt)
  set table(
    columns: it.widths.map(width => width * 1fr), stroke: rule, inset: (x: inset, y: 0.17em),
    align: it.right.map(numbers => if numbers { right } else { left }),
  )
  set table.cell(breakable: false)
  let cell(all) = {
    let failed = all.any(line => "bad" in line.at(1))
    if failed { table.cell(fill: rgb("#fbdcdc"), stroke: 1.2pt + red, lines(all)) }
    else { lines(all) }
  }
  if it.pages == () {
    block(breakable: not it.together, table(header(it), ..it.rows.join(default: ()).map(cell)))
  }
  for page in it.pages {
    let count = page.ends.last()
    block(breakable: false, width: 100%, {
      table(rows: (auto, count * pitch), header(it), ..page.strips.map(_ => []))
      let start = 0%
      for (strip, width, numbers) in page.strips.zip(it.widths, it.right) {
        let end = start + width / it.widths.sum() * 100%
        // A page wide, since a line that wrapped would shift its column against the others.
        let (edge, dx) = if numbers { (right, end - 100% - inset) } else { (left, start + inset) }
        let body = align(top + edge, lines(strip))
        place(bottom + left, dx: dx, block(width: 100%, height: count * pitch, body))
        start = end
      }
      let strokes = page.ends.map(end => (
        curve.move((0pt, end * pitch)), curve.line((100%, end * pitch)),
      ))
      place(bottom, box(height: count * pitch, curve(stroke: rule, ..strokes.flatten())))
    })
  }
}

#let facts(it) = {
  set text(size: it.at("size", default: 10) * 1pt)
  let cell(all) = table.cell(
    breakable: all.map(line => line.at(0).len() + 50 * line.at(0).split("\n").len()).sum() > 1200,
    lines(all),
  )
  table(
    columns: (it.share * 100%, 1fr), inset: (x: 0.4em, y: 0.17em),
    stroke: (x: none, y: 0.3pt + luma(170)), ..it.rows.join().map(cell),
  )
}
