// zonetab format = 2
// The collation of a transcription with the regenerated table.
<% set say = markup.collation %>
#import "style.typ": *
#import "tables.typ": table-page

#let collation = << collation | typst >>
#let errata = sheet.with(size: 8pt, air: 0.25em, whole: false)

#show: paper-style
#show heading.where(level: 1): set text(size: 12.5pt)

#paper-title(doc.title)

#text(size: 9pt, particulars(
  (t.check.edition, [#breakable(collation.title) \ #collation.grid_and_range]),
  ..if collation.original != none { ((t.collation.original, collation.original),) },
  (t.collation.transcription, if collation.subjects.len() == 1 { hashed(collation.subjects.first()) } else [<< say.many_files >>]),
))

<% if collation.knows_arithmetic %><< say.summary >><% else %><< say.plain_summary >><% endif %>

<% if collation.knows_as_made %><< say.as_made >><% endif %>

<% if collation.has_hints %><< say.hints >><% endif %>

<< say.coverage >>

<% for page in pages %>
#table-page(<< page | typst >>, level: 1, foot: t.collation.marked)
<% endfor %>

<% if collation.slips %><< say.slips >><% endif %>

<% if collation.last_digits %><< say.last_digits >><% endif %>

<% if collation.doubts %><< say.doubts >><% endif %>

<% if collation.unreadable %>
<< say.unreadable >>

#text(size: 8.5pt, list(..collation.unreadable.map(breakable)))
<% endif %>

<% if collation.unplaced %>
<< say.unplaced >>

#text(size: 8.5pt, list(..collation.unplaced.map(breakable)))
<% endif %>

#if collation.subjects.len() > 1 [
<< say.files >>

#text(size: 8.5pt, list(..collation.subjects.map(hashed)))
]
