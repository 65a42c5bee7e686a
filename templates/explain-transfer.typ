<# The explanation of transfer tables, within volume.typ. #>
<% set say = markup.transfer %>
<% if f.zones %>
<< say.zones >>

<% if f.zones.reaches_south %><< say.zones_in_south >><% endif %>
<% endif %>

<< say.formulas >>

<% if f.has_critical %><< say.two_forms >><% else %><< say.one_form >><% endif %>

<< say.reach >>

<% if f.zones and f.has_six_and_three %><< say.six_and_three >><% endif %>

<< say.constants >>

<< say.method[f.method] >>

<% if f.original %><< say.original_method >><% endif %>

<< say.rounding >>

<< say.compiling >>

<% if f.has_critical %><< say.critical >><% else %><< say.no_critical >><% endif %>

<< say.checking >>

<% if f.original %><< say.original_claim >><% endif %>

<% if f.counts %><< say.counts >> <% if f.original %><< say.original_counts >><% endif %>

#sheet(f.counts)
<% endif %>

<< say.budget >>

<% if f.short %><< say.short >><% endif %>

<% if f.original %>
<< say.examples >>

<% if f.short %><< say.short_example >><% endif %>
<% else %>
<< say.checked_example >> <% if f.zones %><< say.zones_example >><% endif %>

#sheet(f.p.sheet, air: 0.24em)
<% endif %>

<% if not f.original and not f.zones %>
<< say.south >>

<% if f.has_six_and_three %><< say.six_and_three >><% endif %>
<% endif %>
