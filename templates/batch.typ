// zonetab format = 2
// Some pages of tables. A long volume's tables are set in such batches, several at once, and each page then
// takes the place of a blank one with its number in volume.typ.

#import "style.typ": *
#import "matter.typ": body-size
#import "tables.typ": table-page

#show: document-style.with(size: body-size)
#set page(numbering: "1", footer: none)

<% for page in pages %>
#counter(page).update(<< page.number >>)
#table-page(<< page | typst >>)
<%- endfor %>
