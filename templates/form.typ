// A computation form: a worksheet or a survey sheet.

#import "style.typ": *

#let form = << form | typst >>

#show: paper-style
#paper-title(form.title)
#for section in form.sections { breakable(sheet(section, size: 9.5pt, air: 0.4em)) }
#signatures((t.worksheet.computed_by, t.check.checked_by, t.check.date))
