// Sets the data that pages.py prepares. Strings are only ever shown, never evaluated.
#import "/text.typ": *
#import "/formulas.typ": formula
#import "/tables.typ": facts, sheet

#set document(title: data.name)
#set text(
  font: data.fonts, fallback: false, ligatures: false, hyphenate: false, overhang: false,
  size: 11pt, lang: data.language, top-edge: 0.9em, bottom-edge: 0.9em - pitch,
  cjk-latin-spacing: none,
)
#set par(leading: 0pt, spacing: 0.5em, linebreaks: "simple")
#set block(spacing: 6pt)
#show math.equation: set text(font: ("New Computer Modern Math", ..data.fonts))

// Blocks

#let title(it) = {
  if it.new_page { pagebreak(weak: true) }
  show heading: _ => block(
    sticky: true, breakable: false, above: (12pt, 9pt, 7pt).at(it.level - 1), below: 4pt, {
      set text(size: (13pt, 12pt, 11pt).at(it.level - 1), weight: "regular")
      [#metadata(it) <section>]
      grid(columns: 2, column-gutter: 0.7em, strong(it.number), lines(it.lines))
    },
  )
  heading(level: it.level, it.bookmark)
}

// A failure has bold type in a heavy frame, which a photocopy keeps.
#let paragraph(it) = {
  let frames = (
    bad: (stroke: 1.8pt + red, fill: rgb("#fdf0f0")),
    good: (stroke: 0.6pt + green),
    warn: (stroke: (left: 2pt + amber)),
  )
  if it.tone == "plain" {
    return block(sticky: it.lines.first().first().ends-with(":"), lines(it.lines))
  }
  let long = it.lines.map(line => line.at(0).len() + 80 * line.at(0).split("\n").len()).sum() > 2000
  let frame = frames.at(it.tone)
  block(width: 100%, inset: (x: 0.6em, y: 0.4em), breakable: long, ..frame, lines(it.lines))
}

#let picture(it) = block(breakable: false, width: 100%, {
  set align(center)
  let (width, height) = it.size
  image(it.file, width: width * 1cm * calc.min(1, 16 / width, 21.5 / height))
  block(above: 0.3em, text(size: 10pt, lines(it.lines)))
})

#let setters = (
  heading: title, paragraph: paragraph, facts: facts, table: sheet, formula: formula,
  figure: picture,
)
#let blocks(all) = all.map(it => setters.at(it.kind)(it)).join()
#let leads(it) = it.kind == "heading" or (
  it.kind == "paragraph" and it.lines.first().first().ends-with(":")
)

// How many of these blocks fit in what is left of a landscape page.
#let fitting(all, left) = {
  let count = 0
  for (at, it) in all.enumerate() {
    if it.at("new_page", default: false) or it.at("pages", default: ()) != () { break }
    if it.at("rows", default: ()).len() > 40 { break }
    left -= measure(block(width: 257mm, blocks((it,)))).height
    left -= if it.kind == "heading" { 12pt } else { 7pt }
    if left < 0pt { break }
    if not leads(it) { count = at + 1 }
  }
  count
}

// Reports how many of a run's last blocks would leave its last page nearly empty.
#let spill(at, all) = block(height: 0pt, spacing: 0pt, context {
  let used = here().position().y - 20mm
  let height(count) = measure(block(width: 160mm, blocks(all.slice(-count)))).height
  let count = if used < 50mm {
    range(1, calc.min(all.len(), 9)).find(n => height(n) >= used - 1pt and not leads(all.at(-n - 1)))
  }
  if count != none and height(count) < 90mm [#metadata((at, count)) <spill>]
})

// The last page of a landscape run is filled with the first blocks of the next run.
#let runs(all, name) = for (at, run) in all.enumerate() {
  let end(at) = label(name + str(at))
  let moved(at) = {
    let found = query(end(at))
    if found == () or at + 1 == all.len() { return 0 }
    fitting(all.at(at + 1).blocks, 190mm - found.first().location().position().y)
  }
  if run.landscape {
    // The binding edge of a page on its side is the top.
    set page(flipped: true, margin: (top: 30mm, rest: 20mm))
    blocks(run.blocks)
    block(height: 0pt, spacing: 0pt)[#metadata(none)#end(at)]
    context if moved(at) > 0 { blocks(all.at(at + 1).blocks.slice(0, moved(at))) }
  }
  else {
    let portrait(rest) = {
      blocks(rest)
      if name == "body" and at + 1 < all.len() and rest != () { spill(at, rest) }
    }
    if at == 0 { portrait(run.blocks) } else { context portrait(run.blocks.slice(moved(at - 1))) }
  }
}

// The cover on one page, in smaller type if it must be; what is far too long runs on.
#let one-page(body, (width, height)) = context {
  let sized(share, ..more) = block(width: width / share, ..more, body)
  let fits(share) = measure(sized(share)).height * share <= height
  let share = (1, 0.94, 0.88, 0.82, 0.76, 0.7, 0.64, 0.58).find(fits)
  if share == none { body } else {
    let set-out = sized(share, height: height / share)
    scale(share * 100%, origin: top + left, reflow: true, set-out)
  }
}

#let cover(it) = {
  set align(center)
  if it.logo != none { image(it.logo, width: 70mm, height: 26mm, fit: "contain") }
  v(1fr)
  let (first, ..second) = it.heading
  block(width: 134mm, text(size: 16pt, upper(styled(first))))
  for other in second { block(text(size: 13pt, upper(styled(other)))) }
  line(length: 30%, stroke: 0.8pt)
  block(text(size: 15pt, lines(it.title)))
  v(1fr)
  let blank(value) = if value.at(0).at(0) == "" { box(width: 100%, repeat(gap: 2pt)[.]) }
    else { lines(value) }
  grid(
    columns: (38fr, 62fr), align: left, inset: (y: 0.4em, right: 0.4em),
    ..it.facts.map(((label, value)) => (lines(label), blank(value))).flatten(),
  )
  v(1fr)
  if it.revision != () {
    table(
      columns: it.revision.map(_ => (auto, 1fr)).flatten(), align: left + horizon, stroke: rule,
      ..it.revision.join().map(lines),
    )
  }
  if it.signatures != () {
    let sign = block(above: 2pt, text(size: 8.5pt, lines(it.sign))) + v(20mm)
    table(
      columns: it.signatures.map(_ => 1fr), stroke: (x: rule, y: none), table.hline(stroke: rule),
      ..it.signatures.map(((role, _)) => lines(role) + sign),
      ..it.signatures.map(((_, name)) => lines(name)), table.hline(stroke: rule),
    )
  }
}

#let entry(found) = {
  let (it, place) = (found.value, found.location())
  let chapter = it.level == 1
  let (first, ..others) = it.lines.map(((said, style)) => {
    styled((said, if chapter { style } else { style.replace("head", "") }))
  })
  block(above: if chapter { 3pt } else { 1pt }, below: 0pt, breakable: false, link(place, grid(
    columns: (if chapter { 1.5em } else { 4em }, 1fr, 1.8em),
    if chapter { strong(it.number) } else { h(1.5em) + it.number },
    (first + " " + box(width: 1fr, repeat(gap: 3pt)[.]), ..others).join(linebreak()),
    align(right, str(place.page())),
  )))
}

// In two columns, unless those would run over a page.
#let contents = context {
  block(above: 12pt, sticky: true, text(size: 13pt, lines(data.contents)))
  set text(size: 10pt)
  let entries = query(<section>).filter(found => found.value.level < 3).map(entry)
  let heights = entries.map(it => measure(block(width: 77mm, it)).height + 2pt)
  let total = heights.sum(default: 0pt)
  if total > 440mm { entries.join() } else {
    let half = range(entries.len() + 1).find(n => heights.slice(0, n).sum(default: 0pt) * 2 >= total)
    block(breakable: false, below: 12pt, grid(
      columns: (1fr, 1fr), column-gutter: 6mm,
      entries.slice(0, half).join(), entries.slice(half).join(),
    ))
  }
}

// The summary has a page to itself, with smaller tables if need be. If it still runs over, the
// contents follow it directly.
#let summary(all) = context {
  let fits(all) = measure(block(width: 160mm, blocks(all))).height <= 256mm
  let small = all.map(it => if it.kind in ("table", "facts") { it + (size: 9) } else { it })
  blocks(if fits(all) { all } else { small })
  if fits(small) { pagebreak(weak: true) }
}

// The pages

#set page(paper: "a4", margin: (left: 30mm, rest: 20mm), footer-descent: 4mm, footer: context {
  set text(size: 8.5pt)
  if data.cover == none or here().page() > 1 {
    grid(
      columns: (1fr, auto), column-gutter: 2em, inset: (top: 3pt), grid.hline(stroke: rule),
      lines(data.footer), [#here().page() / #counter(page).final().first()],
    )
  }
})

#if data.cover != none {
  page(
    background: pad(left: 24mm, rest: 14mm, rect(width: 100%, height: 100%, stroke: 1pt)),
    one-page(cover(data.cover), (160mm, 256mm)),
  )
} else { block(text(size: 18pt, lines(data.title))) }

#let body = data.body
#if data.summary != () {
  if data.summary.any(run => run.landscape) { runs(data.summary, "summary") }
  else { summary(data.summary.first().blocks) }
  contents
  // The contents have begun the new page that the first chapter asks for.
  body.at(0).blocks.at(0).new_page = false
}
#runs(body, "body")
