// zonetab format = 2
// A computation form: a worksheet or a survey sheet.

#import "style.typ": *

#let form = << form | typst >>

#show: paper-style
#paper-title(form.title)
// The last section stays with the lines to sign.
#for (index, section) in form.sections.enumerate() {
  block(sticky: index + 1 == form.sections.len(), spacing: 1.6em, breakable(sheet(section, size: 9.5pt, air: 0.32em)))
}
#signatures((t.worksheet.computed_by, t.check.checked_by, t.check.date))
