// zonetab format = 2
<# The explanation of the 1956 method, within volume.typ. #>
<% set say = markup.sigma %>
<< say.formulas >>

<< say.tables >>

<% if book.original %><< say.inferred >><% endif %>

<< say.examples >>

<% if book.papers_examples %><< say.papers_examples >><% endif %>

<< say.from_tables >>

<< say.accuracy >>

<% if book.original %><< say.original_claim >><% else %><< markup.south_in_brief >><% endif %>
