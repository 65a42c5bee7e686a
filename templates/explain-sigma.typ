<# The explanation of the 1956 method, within volume.typ. #>
<% set say = markup.sigma %>
<< say.formulas >>

<< say.tables >>

<% if f.original %><< say.inferred >><% endif %>

<< say.examples >>

<% if f.papers_examples %><< say.papers_examples >><% endif %>

<< say.from_tables >>

<< say.accuracy >>

<% if f.original %><< say.original_claim >><% else %><< markup.south_in_brief >><% endif %>
