// zonetab format = 2
<# The explanation of transfer tables, within volume.typ. #>
<% set say = markup.transfer %>
<% if book.zones %>
<< say.zones >>

<% if book.zones.reaches_south %><< say.zones_in_south >><% endif %>
<% endif %>

<< say.formulas >>

<% if book.has_critical %><< say.two_forms >><% else %><< say.one_form >><% endif %>

<< say.reach >>

<% if book.zones and book.has_six_and_three %><< say.six_and_three >><% endif %>

<% if book.method != "makers-1980" %><< say.constants >><% endif %>

<< say.method[book.method] >>

<% if book.original and book.method != "makers-1980" %><< say.original_method >><% endif %>

<< say.rounding >>

<< say.compiling >>

<% if book.has_critical %><< say.critical >><% else %><< say.no_critical >><% endif %>

<< say.checking >>

<% if book.original %><< say.original_claim >><% endif %>

<% if book.counts %><< say.counts >> <% if book.original %><< say.original_counts >><% endif %>

#entry-value("book.counts", book.counts)
<% endif %>

<< say.budget >>

<% if book.short and book.short.causes %><< say.short_as_it_stood >><% elif book.short %><< say.short >><% endif %>

<% if book.original %>
<< say.examples >>

<% if book.short %><< say.short_example >><% endif %>
<% else %>
<< say.checked_example >> <% if book.zones %><< say.zones_example >><% endif %>

#entry-value("book.p.sheet", book.p.sheet)
<% endif %>

<% if not book.original and not book.zones %>
<< say.south >>

<% if book.has_six_and_three %><< say.six_and_three >><% endif %>
<% endif %>
