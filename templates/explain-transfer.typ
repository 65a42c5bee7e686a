<# The explanation of transfer tables, within volume.typ. #>
<% set say = markup.transfer %>
<< say.formulas >>

<% if f.has_critical %><< say.two_forms >><% else %><< say.one_form >><% endif %>

<< say.reach >>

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

<< say.examples >>

<% if f.short %><< say.short_example >><% endif %>

<% if not f.original %>
<< say.south >>

<% if f.width == "3" %><< say.six_and_three >><% endif %>
<% endif %>
