// zonetab format = 2
// The parts of sentences that depend on the edition. The words place one as {clause.NAME} and give its
// wordings under [markup.clause]. This file decides which wording is printed, if any.
<% set say = markup.clause %>
#import "style.typ": *
#import "figures.typ": plotted
#import "formulas.typ": *
#import "values.typ": entry-value

#let book = << book | typst >>

#let every-kind = (
  shortened: if book.shortened [<< say.shortened >>],
  layout_inferred: if book.is_reconstruction [<< say.layout_inferred >>],
  original_examples: if book.differences != none {
    // The examples of the 1980 book are the wider ones.
    for example in book.differences.examples { sheet(example, size: if book.kind == "transfer" { 0.85em } else { 0.9em }) }
  },
)

// Whether a line of this edition's form has these symbols.
#let has-line(part) = book.how_to.steps.any(stage => stage.lines.any(line => line.symbols.contains(part)))

#let transfer() = (
  shortened_x0: if book.shortened [<< say.shortened_x0 >>],
  repeated_digits: if book.shortened [<< say.repeated_digits >>],
  specimen: if book.shortened { entry-value("book.reading.specimen", book.reading.specimen) },
  bend: if book.has_critical [<< say.bend.by_table >>] else [<< say.bend.by_formula >>],
  third_order: if not has-line("m₂") [<< say.third_order.never >>] else if book.has_critical [<< say.third_order.sometimes >>],
  step_h: if has-line("/h") [<< say.step_h >>],
  cubic_rule: if book.method == "makers-1980" [<< say.cubic_rule.from_row >>] else [<< say.cubic_rule.in_proportion >>],
  sigma_beyond: if has-line("σx") [<< say.sigma_beyond >>],
  to_millimetres: if not book.has_critical [<< say.to_millimetres >>],
  small_term: if book.has_critical { $delta$ } else { $sigma$ },
  lookup: if book.reading.lookup != none [<< say.lookup >>],
  spreads_over: if book.accuracy.sample.blocks_over == book.accuracy.sample.blocks [<< say.spreads_over.all >>] else [<< say.spreads_over.some >>],
  zone_edge: if book.full_reach_km != none [<< say.zone_edge.far_short >>] else [<< say.zone_edge.just_short >>],
)

// For a transfer volume that names its grid.
#let named-zones(zones) = (
  datum: if zones.datum != none [<< say.datum >>],
  given_axes: if zones.is_south_west [<< say.given_axes.south_west >>] else [<< say.given_axes.north_east >>],
  grid_axes: if zones.is_south_west [<< say.grid_axes.south_west >>] else [<< say.grid_axes.north_east >>],
  prefix: if zones.is_prefixed [<< say.prefix.present >>] else [<< say.prefix.absent >>],
  drop_prefix: if zones.is_prefixed [<< say.drop_prefix >>],
  add_prefix: if zones.is_prefixed [<< say.add_prefix >>],
  without_prefix: if zones.is_prefixed [<< say.without_prefix >>],
  in_the_north: if zones.northings.len() > 1 [<< say.in_the_north >>],
  northing_off: if zones.northings.len() > 1 [<< say.northing_off.both_hemispheres >>] else [<< say.northing_off.one_hemisphere >>],
  northing_on: if zones.northings.len() > 1 [<< say.northing_on.both_hemispheres >>] else [<< say.northing_on.one_hemisphere >>],
)

#let sigma-1956() = (
  times_scale: if book.scale != "1" [<< say.times_scale >>],
  error_maps: for map in book.maps { plotted(map.plot, height: 52mm)[<< say.error_map >>] },
)

#let cone() = (
  // The name of the formula for n and K in explain-lambert.typ.
  cone: if book.secant { "secant" } else { "tangent" },
  parallels: if book.secant [<< say.parallels.two >>] else [<< say.parallels.one >>],
  southern_row: if book.southern [<< say.southern_row >>],
  southern_apex: if book.southern [<< say.southern_apex >>],
  cone_axes: if book.reversed_axes [<< say.cone_axes.south_west >>] else [<< say.cone_axes.north_east >>],
  opposite_radius: if book.reversed_axes [<< say.opposite_radius >>],
  sphere_bound: if book.sphere_accuracy != none [<< say.sphere_bound >>],
  scale_errors: if book.cone.scale_error != none and book.sphere.scale_error != none [<< say.scale_errors >>],
)

#let lattice() = (
  datum_family: if book.datums_may_differ [<< say.datum_family >>] else if book.datum_is_assumed [<< say.datum_assumed >>],
  lattice_axes: if book.axes.at(0) != book.axes.at(1) [<< say.lattice_axes.different >>] else [<< say.lattice_axes.same >>],
  back_spacing: if book.back.spacing != book.there.spacing [<< say.back_spacing >>],
  back_divisor: if book.back.divisor != book.there.divisor [<< say.back_divisor >>],
  back_last_place: if book.back.last_place != book.there.last_place [<< say.back_last_place >>],
)

#let clause = {
  every-kind
  if book.kind == "transfer" { transfer() + if book.zones != none { named-zones(book.zones) } }
  if book.kind == "sigma-1956" { sigma-1956() }
  if book.kind == "lambert" { cone() }
  if book.kind == "lattice" { lattice() }
}
