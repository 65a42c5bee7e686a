// zonetab format = 2
// The cross-check report. Its first page can be signed and filed alone.
<% set say = markup.check %>
#import "style.typ": *
#import "figures.typ": plot, plotted
#import "formulas.typ": *

#let report = << report | typst >>

#show: paper-style
#show heading.where(level: 1): set text(size: 12.5pt)

#paper-title(doc.title)

#block(width: 100%, stroke: if report.passed { rule } else { 2.5pt + ink }, inset: 0.9em, align(center, {
  text(size: 15pt, weight: "bold", report.verdict)
}))

// Takes what is left of the page, and is set smaller if it needs more.
#let fitted(body) = block(height: 1fr, width: 100%, layout(area => {
  let height = measure(width: area.width, body).height
  let whole = block(width: area.width, height: height, breakable: false, body)
  place(top, scale(calc.min(1, area.height / height) * 100%, origin: top + center, whole))
}))

// A command that ends a sentence gets one line to itself, so that it can be copied whole.
#let with-command(sentence) = {
  let start = sentence.position("zonetab worksheet ")
  if start == none { return breakable(raised(sentence)) }
  breakable(raised(sentence.slice(0, start)))
  block(above: 0.55em, below: 0.75em, layout(area => {
    let command = raw(sentence.slice(start))
    let share = calc.min(1, area.width / (measure(command).width + 1pt))
    if share > 0.6 { text(size: share * 1em, command) } else { breakable(command) }
  }))
}
#let listed(lines) = text(size: 8.5pt, { set par(justify: false); list(..lines.map(with-command)) })
#let long-sheet(section) = breakable(sheet(section, size: 8pt, air: 0.3em, whole: false))

#fitted[
  #block(text(size: 11pt, strong(report.summary.first())))
  #for paragraph in report.summary.slice(1) { block(breakable(phrase(paragraph))) }

  #if report.worst_cells != none { long-sheet(report.worst_cells) }
  #if report.first_faults != () { listed(report.first_faults) }

  #block(above: 1.6em, width: 100%, stroke: (top: hairline), inset: (top: 1em), text(size: 9pt, particulars(
    (t.check.edition, [#breakable(report.title) \ #report.grid_and_range]),
    ..if report.method != none { ((t.check.method, report.method),) },
    (t.check.program, "zonetab " + doc.version),
    (t.check.files, stack(spacing: 0.6em, ..report.subjects.map(subject => {
      grid(columns: (1fr, auto), gutter: 1em, breakable(subject.file), text(size: 0.82em, raw(subject.sha256)))
    }))),
  )))

  #breakable(sheet(report.verdicts + (notes: ())))
  #block(text(size: 9pt, {
    set par(justify: false)
    for note in report.verdicts.notes { block(spacing: 0.75em, with-command(note)) }
  }))

<% if report.taken_for_a_millimetre and report.accuracy %>
<% if report.accuracy.sample.blocks_over == 0 %><< say.millimetre_holds >>
<% else %><% if report.is_reconstruction %><< say.original_millimetre >> <% endif %><< say.millimetre_fails >>
<% endif %>
<% endif %>
]

#signatures((t.check.checked_by, t.check.approved_by, t.check.date))
#context assert(here().page() == 1, message: "the first page of the report overflows")
#pagebreak(weak: true)
#let commands(accuracy) = block(for command in accuracy.commands { block(spacing: 0.6em, text(size: 8.5pt, breakable(raw(command)))) })
#show: keep-leads

<% if report.faults %>
<< say.faults >>

<% if report.wrong_cells %>
#t.effect.method

#long-sheet(report.wrong_cells)
<% endif %>

#listed(report.other_faults)
<% endif %>

<% if report.control %>
= #t.control.title

#long-sheet(report.control)
<% endif %>

<% if report.changed_words %>
= #t.check.changed_words

#listed(report.changed_words)
<% endif %>

<% if report.accuracy %><< say.sweep >><% endif %>

<% if report.budget %><< say.budget >><% endif %>

<% if report.accuracy %><< say.by_block >><% endif %>

<% if report.methods %><< say.methods >><% endif %>

<% if report.counts %><< say.counts >><% endif %>

<% if report.witness %><< say.witness >><% endif %>

<% if report.evenness %><< say.evenness >><% endif %>

<% if report.table_2_accuracy %><< say[report.table_2_words] >><% endif %>
