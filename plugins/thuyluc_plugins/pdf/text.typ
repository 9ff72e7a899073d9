// The data, and its lines of text in their styles.
#let data = json(bytes(sys.inputs.data))
#let (red, green, amber) = (rgb("#a40000"), rgb("#14602a"), rgb("#7a4b00"))
#let rule = 0.4pt + luma(90)
#let pitch = 1.16em

#let styled((said, style)) = {
  if style == "" { return said }
  let marks = style.split()
  let look = (:)
  if "i" in marks { look.style = "italic" }
  if "bad" in marks or ("head" in marks and "i" not in marks) { look.weight = "bold" }
  for (tone, fill) in (bad: red, good: green, warn: amber) {
    if tone in marks { look.fill = fill }
  }
  text(..look, said)
}
#let lines(all) = all.map(styled).join(linebreak())
