// The cross-check report. Its first page can be signed and filed alone.
<# The words for what was not measured arrive empty. #>
<% set say = markup.check %>
#import "style.typ": *
#import "figures.typ": plot, plotted
#import "formulas.typ": *

#let f = << f | typst >>

#show: paper-style
#show heading.where(level: 1): set text(size: 12.5pt)

#paper-title(doc.title)

#block(width: 100%, stroke: if f.passed { rule } else { 2.5pt + ink }, inset: 0.9em, align(center, {
  text(size: 15pt, weight: "bold", if f.passed { t.check.passed } else { t.check.failed })
}))

// Takes what is left of the page, and is set smaller if it needs more.
#let fitted(body) = block(height: 1fr, width: 100%, layout(area => {
  let height = measure(width: area.width, body).height
  let whole = block(width: area.width, height: height, breakable: false, body)
  place(top, scale(calc.min(1, area.height / height) * 100%, origin: top + center, whole))
}))

#fitted[
  #text(size: 9pt, particulars(
    (t.check.edition, [#breakable(f.title) \ #f.grid]),
    ..if f.method != none { ((t.check.method, f.method),) },
    (t.check.program, "zonetab " + doc.version),
    (t.check.files, stack(spacing: 0.8em, ..f.subjects.map(hashed))),
  ))

  // A ligature would turn the two hyphens of a command's option into a dash.
  #text(ligatures: false, breakable(sheet(f.verdicts)))

<% if f.taken_for_a_millimetre %>
<% if f.sweep.blocks_over == 0 %><< say.millimetre_holds >>
<% else %><% if f.reconstruction %><< say.original_millimetre >> <% endif %><< say.millimetre_fails >>
<% endif %>
<% endif %>
]

#signatures((t.check.checked_by, t.check.approved_by, t.check.date))
#context assert(here().page() == 1, message: "the first page of the report overflows")
#pagebreak(weak: true)
#let commands(sweep) = block(for command in sweep.commands { block(spacing: 0.6em, text(size: 8.5pt, breakable(raw(command)))) })
#show: keep-leads

<% if f.faults %>
<< say.faults >>

#text(size: 8.5pt, ligatures: false, { set par(justify: false); list(..f.faults.map(breakable)) })
<% endif %>

<< say.sweep >>

<% if f.budget %><< say.budget >><% endif %>

<< say.by_block >>

<% if f.methods %><< say.methods >><% endif %>

<% if f.counts %><< say.counts >><% endif %>

<< say.witness >>

<% if f.evenness %><< say.evenness >><% endif %>

<% if f.short %><< say[second_table] >><% endif %>
