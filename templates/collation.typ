// The collation of a transcription with the regenerated table.
<% set say = markup.collation %>
#import "style.typ": *
#import "tables.typ": table-page

#let f = << f | typst >>
#let errata = sheet.with(size: 8pt, air: 0.25em, whole: false)

#show: paper-style
#show heading.where(level: 1): set text(size: 12.5pt)

#paper-title(doc.title)

#text(size: 9pt, particulars(
  (t.check.edition, [#breakable(f.title) \ #f.grid]),
  ..if f.original != none { ((t.collation.original, f.original),) },
  (t.collation.transcription, if f.subjects.len() == 1 { hashed(f.subject) } else [<< markup.collate.many_files >>]),
))

<% if f.knows_arithmetic %><< say.summary >><% else %><< markup.collate.summary >><% endif %>

<% if f.has_hints %><< markup.collate.hints >><% endif %>

<< markup.collate.coverage >>

<% for page in pages %>
#table-page(<< page | typst >>, level: 1, foot: t.collation.marked)
<% endfor %>

<% if f.slips %><< say.slips >><% endif %>

<% if f.last_digits %><< say.last_digits >><% endif %>

<% if f.doubts %><< say.doubts >><% endif %>

<% if f.unreadable %>
<< say.unreadable >>

#text(size: 8.5pt, list(..f.unreadable.map(breakable)))
<% endif %>

<% if f.unplaced %>
<< markup.collate.unplaced >>

#text(size: 8.5pt, list(..f.unplaced.map(breakable)))
<% endif %>

#if f.subjects.len() > 1 [
<< markup.collate.files >>

#text(size: 8.5pt, list(..f.subjects.map(hashed)))
]
