// Ways to change the data of a page of tables. A place is (band,) for a main table, and
// (band, strip, index) for a small one. Lines count from 0 through all the groups.

#let in-table(data, place, change) = {
  let (band, ..small) = place
  if small == () {
    data.bands.at(band).main = change(data.bands.at(band).main)
  } else {
    let (strip, index) = small
    data.bands.at(band).strips.at(strip).at(index) = change(data.bands.at(band).strips.at(strip).at(index))
  }
  data
}

#let in-column(data, place, index, change) = in-table(data, place, ruled => {
  ruled.columns.at(index) = change(ruled.columns.at(index))
  ruled
})

// `change` takes a line's index and its text, and gives what is set instead; `none` for nothing.
#let in-lines(column, change) = {
  let (groups, line) = ((), 0)
  for runs in column.groups {
    let lines = runs.join().split("\n")
    let kept = lines.enumerate(start: line).map(each => change(..each)).filter(cell => cell != none)
    if kept != () { groups.push((kept.join("\n"),)) }
    line += lines.len()
  }
  (..column, groups: groups)
}

#let in-cell(data, place, column, line, change) = in-column(data, place, column, column => {
  in-lines(column, (index, cell) => if index == line { change(cell) } else { cell })
})

#let without-lines(ruled, lost) = (
  ..ruled,
  columns: ruled.columns.map(column => in-lines(column, (index, cell) => if index not in lost { cell })),
)

// Adds `step` to one of the digits of `text`, which `choice` picks.
#let slip(text, choice, step) = {
  let digits = text.matches(regex("[0-9]"))
  let digit = digits.at(calc.rem(choice, digits.len()))
  text.slice(0, digit.start) + str(calc.rem(int(digit.text) + step, 10)) + text.slice(digit.end)
}

#let other-sign(column) = {
  let (sign, ..rest) = column.below.first().clusters()
  column.below.first() = (if sign == "+" { "−" } else { "+" }, ..rest).join()
  column
}

#let swap(ruled, a, b, keys) = {
  let (first, second) = (ruled.columns.at(a), ruled.columns.at(b))
  for key in keys {
    ruled.columns.at(a).at(key) = second.at(key)
    ruled.columns.at(b).at(key) = first.at(key)
  }
  ruled
}
#let swap-figures(ruled, a, b) = swap(ruled, a, b, ("groups", "widest"))
#let swap-columns(ruled, a, b) = swap(ruled, a, b, ("groups", "widest", "symbol", "below"))
