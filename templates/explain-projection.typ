// zonetab format = 2
<# The explanation of projection tables, within volume.typ. #>
<% set say = markup.projection %>
<< say.formulas >>

<< say.others >>

<< say.reading >>

<< say.example >>

<< say.accuracy >>
