#!/usr/bin/env python3
"""Proves the digits and the tolerance of a delivered folder again, without zonetab.

    recheck.py FOLDER [--exact]

It covers Table I of a transfer volume, and both tables of a lattice volume. With --exact it proves
the bound that check.json states, which is closer than the tolerance and can take longer.
The exit status is 0 if all is proved, 1 if something is refuted, and 2 if it cannot tell.

It needs python-flint, whose numbers are balls: a midpoint, and a radius that is certain to cover the
true value. A comparison of balls is true only if it holds for all their points, so "not a < b" does
not mean "a >= b". Midpoints and floats serve only as guesses, which are then tested in balls.

Symbols. φ is the latitude, continued to complex values, and W = √(1 − e² sin²φ). w = ψ + iλ is the
isometric latitude with the longitude. z = x + iy is a grid's northing and easting, D = dz/dw, and
s = −(dD/dw)/D. F takes z in one grid to z in the other, and ρ = dF/dz.

A folder may be forged, with hashes to match. So nothing is taken on trust but the manifest's settings,
which are printed as they stand for you to read, and a file must have exactly the lines that they call for.

Start at part 9, the command, which calls the rest. No audit needs all of the parts:

    every volume   1 the folder, 2 grids, 3 the map F, 4 the search
    transfer       5 its digits, 6 a reader's error; and 7, only for the methods of the 1980 book
    lattice        8
"""

from __future__ import annotations

import argparse
import hashlib
import io
import json
import math
import re
import sys
from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, partial, reduce
from itertools import count, pairwise, product
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

try:
    from flint import acb, acb_poly, acb_series, arb, arb_poly, ctx
except ImportError:
    print("cannot tell: python-flint is missing. Run: pip install python-flint", file=sys.stderr)
    sys.exit(2)

ctx.prec = 128  # bits
ctx.cap = 150  # the most terms that flint keeps of a series

X, Y = 0, 1
AXES = "xy"
Row = dict[str, str]
Point = tuple[Fraction, Fraction]


# ---- 1. The folder -------------------------------------------------------------------------------


class Refuted(Exception):
    """Something that the folder claims is false."""


class CannotTell(Exception):
    """Something that the folder claims could be neither proved nor refuted."""


class Folder:
    """The files of a folder, each compared with its hash in the manifest."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.manifest = json.loads((path / "manifest.json").read_bytes(), parse_float=str)
        if self.manifest["format"] != 1:
            raise CannotTell("the manifest has a later format: use the recheck.py that came with it")
        self.edition = self.manifest["edition"]

    def text(self, name: str) -> str:
        data = (self.path / name).read_bytes()
        if hashlib.sha256(data).hexdigest() != self.manifest["files"].get(name):
            raise Refuted(f"{name} is not the file that the manifest lists")
        return data.decode()

    def header(self, name: str) -> list[str]:
        return self.text(name).partition("\n")[0].split(",")

    def rows(self, name: str, header: list[str]) -> list[Row]:
        """Requires exactly these columns, so that the file shows a reader no number but those returned."""
        first, *lines = (line.split(",") for line in self.text(name).removesuffix("\n").split("\n"))
        if first != header:
            raise Refuted(f"{name} does not have the columns {','.join(header)}")
        for number, cells in enumerate(lines, start=2):
            if len(cells) != len(header) or not all(map(is_well_formed, header, cells)):
                raise Refuted(f"line {number} of {name} does not have a plain number in each column")
        return [dict(zip(header, cells)) for cells in lines]

    def report(self) -> Any:
        """check.json, which is empty for a folder of tables alone."""
        if "check.json" not in self.manifest["files"]:
            return {}
        return json.loads(self.text("check.json"), parse_float=str)


def is_well_formed(column: str, cell: str) -> bool:
    """Every cell is a plain decimal, but for the names of a critical table and its last value."""
    if column in ("table", "branch") or (column, cell) == ("value", ""):
        return True
    return re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", cell) is not None


def ball(number: Fraction | str | int) -> arb:
    exact = Fraction(number)
    return arb(exact.numerator) / exact.denominator


def square(radius: arb) -> acb:
    """A complex ball that holds the disc of this radius around zero."""
    return acb(arb(0, radius), arb(0, radius))


def decimals_of(cell: str) -> int:
    return len(cell.partition(".")[2])


def rounded(value: arb, decimals: int) -> int:
    """Returns `value` rounded to `decimals` places, in units of the last place."""
    units = (value * 10**decimals + 0.5).floor().unique_fmpz()
    if units is None:
        raise CannotTell(f"{value} is too near half-way between two printed values")
    return int(units)


def require_rounded(value: arb, cell: str, decimals: int, where: str) -> None:
    """Requires `cell` to be `value`, correctly rounded to `decimals` places."""
    apart = abs(value - ball(cell)) * 10**decimals
    if decimals_of(cell) != decimals or apart > 0.5:
        true = value.str(len(cell.lstrip("-0.")) + 3, radius=False)
        raise Refuted(f"{where} is {cell}, which is not {true} rounded to {decimals} decimals")
    if not apart <= 0.5:
        raise CannotTell(f"{where} is too near half-way between two printed values")


# ---- 2. Grids ------------------------------------------------------------------------------------


def solve(function: Callable[[acb], acb], slope: Callable[[acb], acb], value: acb, guess: acb) -> acb:
    """Encloses the φ near `guess` at which an analytic `function` takes `value`.

    After Newton's method, one more step is taken with the slope over a whole box. If that step ends
    inside the box, it holds the box's only solution. Past a pole, the formulas would give a point's
    mirror image, so the solution must lie between the poles.
    """
    middle = guess.mid()
    for _ in range(12):
        step = (function(middle) - value) / slope(middle)
        if abs(step.mid()) < 1e-30:
            break
        middle = (middle - step).mid()
    box = middle + square(4 * step.abs_upper() + 1e-30)
    solution = middle - (function(middle) - value) / slope(box)
    if not box.contains_interior(solution):
        raise CannotTell("a latitude could not be enclosed")
    if not abs(solution.real) < arb.pi() / 2:
        raise CannotTell("a point lies at or past a pole")
    return solution


class Ellipsoid:
    def __init__(self, figures: Any) -> None:
        self.a = ball(figures["a"])
        flattening = 1 / ball(figures["inverse_flattening"])
        self.e2 = flattening * (2 - flattening)
        self.e = self.e2.sqrt()
        self.description = f"a = {figures['a']} m, 1/f = {figures['inverse_flattening']}"

    def w_squared(self, phi: acb) -> acb:
        return 1 - self.e2 * phi.sin() ** 2

    def parallel_radius(self, phi: acb) -> acb:
        return self.a * phi.cos() / self.w_squared(phi).sqrt()

    def meridian_radius(self, phi: acb) -> acb:
        return self.a * (1 - self.e2) / self.w_squared(phi).sqrt() ** 3

    def arc(self, phi: acb) -> acb:
        """The length of the meridian from the equator, by the elliptic integral of the second kind."""
        correction = self.e2 * phi.sin() * phi.cos() / self.w_squared(phi).sqrt()
        return self.a * (acb.elliptic_e_inc(phi, acb(self.e2)) - correction)

    def isometric(self, phi: acb) -> acb:
        sine = phi.sin()
        return sine.atanh() - self.e * (self.e * sine).atanh()

    def latitude_of_arc(self, length: acb) -> acb:
        return solve(self.arc, self.meridian_radius, length, length / self.a)

    def latitude_of_isometric(self, w: acb) -> acb:
        def slope(phi: acb) -> acb:
            return (1 - self.e2) / (self.w_squared(phi) * phi.cos())

        return solve(self.isometric, slope, w, 2 * (w / 2).tanh().atan())


def radians(degrees: Fraction | str | int) -> acb:
    return acb(ball(degrees) * arb.pi() / 180)


class Grid:
    """A conformal grid. In its methods, w counts the longitude from the central meridian."""

    def __init__(self, earth: Ellipsoid, given: Any) -> None:
        self.earth = earth
        self.description = ", ".join(f"{key} {value}" for key, value in given.items() if value is not None)
        self.meridian = Fraction(given["central_meridian"])
        self.unit_m = ball(given["unit_m"])
        sign = {False: 1, True: -1}[given["counts_south_and_west"]]
        self.per_metre = sign * ball(given["scale"]) / self.unit_m
        self.false_origin = acb(ball(given["false_northing"]), ball(given["false_easting"]))
        self.is_cone = given["parallels"] is not None
        origin = Fraction(given["origin_latitude"])
        if not self.is_cone:
            self.origin = earth.arc(radians(origin))
            return
        # The cone is z = −C·exp(−nw) from its apex, and is true to scale on both standard parallels.
        first, second = map(radians, given["parallels"])
        radius, psi = earth.parallel_radius(first), earth.isometric(first)
        if given["parallels"][0] == given["parallels"][1]:
            self.n = first.sin()
        else:
            self.n = (radius / earth.parallel_radius(second)).log() / (earth.isometric(second) - psi)
        self.c = radius / self.n * (self.n * psi).exp()
        at_apex = abs(origin) == 90
        self.origin = acb(0) if at_apex else -self.c * (-self.n * earth.isometric(radians(origin))).exp()

    def at(self, w: acb) -> tuple[acb, acb, acb]:
        """z, D and s."""
        if self.is_cone:
            z = -self.c * (-self.n * w).exp()
            d, s = -self.n * z, self.n
        else:
            phi = self.earth.latitude_of_isometric(w)
            z, d, s = self.earth.arc(phi), self.earth.parallel_radius(phi), phi.sin()
        return (z - self.origin) * self.per_metre + self.false_origin, d * self.per_metre, s

    def w_at(self, latitude: Fraction, longitude: Fraction) -> acb:
        """For degrees from the equator and from the central meridian."""
        return self.earth.isometric(radians(latitude)) + acb(0, 1) * radians(longitude)

    def w_of(self, z: acb) -> acb:
        z = (z - self.false_origin) / self.per_metre + self.origin
        if self.is_cone:
            return -(-z / self.c).log() / self.n
        return self.earth.isometric(self.earth.latitude_of_arc(z))

    def slope_of_s(self, s: Any) -> Any:
        """ds/dw, of a ball or a series."""
        if self.is_cone:
            return s * 0
        return (1 - s * s) * (1 - s * s * self.earth.e2) * (1 / (1 - self.earth.e2))


# ---- 3. The map F --------------------------------------------------------------------------------


class Chart:
    """F near one point of the source grid, as a Taylor polynomial with a bound on the rest.

    The state v = (D₁, s₁, s₂, ρ) solves dv/dz = f(v). If L·|f| ≤ b throughout the discs v₀ ± b, then v
    is analytic within L of the centre, and stays within b of v₀ (Picard). Its k-th coefficient is then
    at most b/Lᵏ (Cauchy), so the terms that the polynomial leaves out are a geometric series at most.
    """

    S1, RHO = 1, 3  # places in the state

    def __init__(self, source: Grid, target: Grid, centre: acb, reach: float) -> None:
        """The chart is made for points within about `reach` of its `centre`."""
        self.source, self.target, self.centre = source, target, centre
        w = source.w_of(centre)
        _, d1, s1 = source.at(w)
        # Take the short way round from the target's meridian.
        shift = source.meridian - target.meridian
        shift -= 360 * round((float(shift) + math.degrees(float(w.imag))) / 360)
        image, d2, s2 = target.at(w + acb(0, 1) * radians(shift))
        start = [d1, s1, s2, d2 / d1]
        self.radius, self.wander = self.picard(start)
        self.degree = 24
        while self.degree < 140 and not self.error(arb(reach)) * target.unit_m < 1e-9:
            self.degree += 4

        state = [acb_series([value], prec=1) for value in start]
        for _ in range(self.degree):  # each round gains one term
            state = [slope.integral() + value for slope, value in zip(self.slopes(state), start)]
        if any(series.prec != self.degree + 1 for series in state):
            raise CannotTell("this python-flint keeps other terms of a series than the bound assumes")
        self.s1 = acb_poly(state[self.S1].coeffs())
        self.f = acb_poly((state[self.RHO].integral() + image).coeffs())

    def slopes(self, state: list[Any]) -> list[Any]:
        d1, s1, s2, rho = state
        per_d1 = 1 / d1
        of_s1, of_s2 = self.source.slope_of_s(s1), self.target.slope_of_s(s2)
        return [-s1, of_s1 * per_d1, of_s2 * per_d1, rho * (s1 - s2) * per_d1]

    def picard(self, start: list[acb]) -> tuple[arb, list[arb]]:
        """The largest L that is found to pass the test, and its b."""
        for shrinkings in range(1, 20):
            radius, wander = (abs(start[0]) * 0.5 * 0.8**shrinkings).mid(), [arb(0)] * len(start)
            for _ in range(15):
                slopes = self.slopes([value + square(b) for value, b in zip(start, wander)])
                needed = [(slope.abs_upper() * radius).upper() for slope in slopes]
                if all(n.is_finite() and n <= b for n, b in zip(needed, wander)):
                    return radius, wander
                wander = [(n * 1.05).upper() for n in needed]
        raise CannotTell("the map could not be enclosed")

    def tail(self, component: int, distance: arb) -> arb:
        """The most that the series of one component leaves out, within `distance` of the centre."""
        ratio = distance.upper() / self.radius
        if not ratio < 1:
            raise CannotTell("a point lies outside its chart")
        return (self.wander[component] * ratio ** (self.degree + 1) / (1 - ratio)).upper()

    def error(self, distance: arb) -> arb:
        """The most that the polynomial differs from F, which is the integral of ρ, within `distance`."""
        return (self.tail(self.RHO, distance) * distance).upper()

    def value(self, z: acb) -> acb:
        return self.f(z - self.centre) + square(self.error(abs(z - self.centre)))

    def sine(self, z: acb) -> acb:
        """s₁, the sine of the source's complex latitude."""
        return self.s1(z - self.centre) + square(self.tail(self.S1, abs(z - self.centre)))

    def shifted(self, z: acb) -> list[acb]:
        """The polynomial's coefficients around `z`."""
        return self.f(acb_poly([z - self.centre, 1])).coeffs()

    def coefficients(self, z: acb, degree: int) -> list[acb]:
        """F's own coefficients around `z`. They differ from the polynomial's by Cauchy's estimate at most."""
        circle = self.radius / 20
        error = self.error(abs(z - self.centre) + circle)
        return [c + square(error / circle**k) for k, c in enumerate(self.shifted(z)[: degree + 1])]

    def near(self, z: acb, reach: arb, degree: int) -> tuple[acb_poly, arb, acb]:
        """Within `reach` of `z`: a polynomial of a lower `degree`, how far F is from it, and every ρ."""
        terms, furthest = self.shifted(z), abs(z - self.centre) + reach
        sizes = arb_poly([0] * (degree + 1) + [term.abs_upper() for term in terms[degree + 1 :]])
        rho = acb_poly(terms).derivative()(square(reach)) + square(self.tail(self.RHO, furthest))
        return acb_poly(terms[: degree + 1]), (sizes(reach) + self.error(furthest)).upper(), rho


# ---- 4. The search -------------------------------------------------------------------------------


class Run(NamedTuple):
    """The decimal numbers from `least` to `most`, which are counted in the last of `decimals` places."""

    least: int
    most: int
    decimals: int

    @staticmethod
    def of(cell: str) -> Run:
        units = int(cell.replace(".", ""))
        return Run(units, units, decimals_of(cell))

    def ball(self) -> arb:
        return arb(self.least + self.most, self.most - self.least) / arb(2 * 10**self.decimals)

    def length(self) -> int:
        return self.most - self.least + 1

    def halves(self) -> tuple[Run, Run]:
        middle = (self.least + self.most) // 2
        return Run(self.least, middle, self.decimals), Run(middle + 1, self.most, self.decimals)

    def power(self, exponent: int) -> Run:
        """For a run that is all of one sign."""
        ends = sorted([self.least**exponent, self.most**exponent])
        return Run(ends[0], ends[1], self.decimals * exponent)


Box = tuple[Run, Run]


class Claim(NamedTuple):
    """That no result is more than so many millimetres out in one coordinate."""

    mm: str
    # Whether that holds even for a point with more decimals than a result, which the reader rounds first.
    is_for_any_decimals: bool


def search(
    limit_mm: arb, whole: Box, error_mm: Callable[[Box], arb], halves: Callable[[Box], list[Box]]
) -> Box | None:
    """Halves a box until `error_mm`, which encloses the error over a box, is within the limit in every part.

    Returns None if that succeeds, or else a box that is not within the limit and has no `halves`.
    """
    waiting = [(abs(error_mm(whole)), whole)]
    while waiting:
        size, box = waiting.pop()
        if size <= limit_mm:
            continue
        parts = [(abs(error_mm(part)), part) for part in halves(box)]
        if not parts:
            return box
        # The worse half goes last, and so is taken first.
        waiting += sorted(parts, key=lambda part: float(part[0].upper()))
    return None


# ---- 5. The digits of a transfer volume ----------------------------------------------------------

# The decimals of each column, before any extra digits.
DECIMALS = {"y0": 4, "m": 8, "n": 8, "m1": 14, "n1": 14, "m2": 19, "n2": 19, "m3": 27, "n3": 27}
DECIMALS |= {"d_y0": 4, "d_m": 9, "d_n": 9, "d_m1": 14, "d_n1": 14}
CONSTANTS_HEADER = "x0_km,y0,d_y0,m,d_m,n,d_n,m1,d_m1,n1,d_n1,m2,n2".split(",")
BLOCKS_HEADER = ["block_km", "m3", "n3"]
CRITICAL_HEADER = ["block_km", "table", "branch", "argument", "value"]
# How far from the boundary meridian each form of the worksheet serves, in metres.
REACH = {"delta": 60_000, "sigma": 120_000}
# The arguments of the δ and σ tables are printed to this many metres.
ARGUMENT_STEP = 100
# Charts stand this many metres apart. A longer interval between rows is proved in parts of half that.
CHART_SPACING = 40_000
# The degree of F's polynomial over one such part.
PART_DEGREE = 7


class CriticalTable(NamedTuple):
    """A function that is zero up to its first step, and takes each step's value from that argument on."""

    steps: list[tuple[int, int]]  # metres, and the value in units of the last place of what it is added to
    end: int

    def pieces(self, run: Run) -> Iterator[tuple[Run, int]]:
        """A run of arguments, none of them negative, cut at the steps. Each piece comes with its value."""
        first, value = run.least, 0
        for argument, next_value in self.steps:
            start = argument * 10**run.decimals
            if start > run.most:
                break
            if start > first:
                yield Run(first, start - 1, run.decimals), value
                first = start
            value = next_value
        yield Run(first, run.most, run.decimals), value

    def read(self, run: Run, decimals: int, curve: arb_poly) -> Number:
        """The value over `run`. Its slip is measured from `curve`, which the unrounded formula must use."""
        pieces = list(self.pieces(run))
        values = [value for _, value in pieces]
        slips = [arb(value) / 10**decimals - curve(piece.ball()) for piece, value in pieces]
        return Number(Run(min(values), max(values), decimals), reduce(arb.union, slips))


class TransferVolume:
    """Table I. A point goes east; going west and going south mirror that digit for digit."""

    def __init__(self, folder: Folder) -> None:
        self.edition = edition = folder.edition
        self.earth = Ellipsoid(edition["ellipsoid"])
        self.scale, self.width = ball(edition["scale_factor"]), Fraction(edition["zone_width"])
        zone = {"scale": edition["scale_factor"], "unit_m": 1, "counts_south_and_west": False}
        zone |= {"parallels": None, "origin_latitude": 0, "false_northing": 0, "false_easting": 0}
        self.zones = [Grid(self.earth, zone | {"central_meridian": at}) for at in (0, self.width)]
        self.charts: dict[int, Chart] = {}

        self.method, self.extra_digits = edition["method"], edition["extra_digits"]
        self.makers = Makers(self) if self.method == "makers-1980" else None
        self.decimals = {key: decimals + self.extra_digits for key, decimals in DECIMALS.items()}
        self.point_decimals = self.decimals["y0"] - 1
        northings = edition["northing_km"]
        self.first, self.last, self.step = (metres(northings[key]) for key in ("from", "to", "step"))
        self.block = metres(edition["block_km"])
        if not (
            0 <= self.first < self.last
            and 0 < self.step <= self.block
            and (self.last - self.first) % self.step == self.block % self.step == 0
            and self.extra_digits in (0, 1, 2)
        ):
            raise Refuted("the manifest's rows, blocks or digits are not those of a transfer volume")

        rows = folder.rows("constants.csv", CONSTANTS_HEADER)
        blocks = folder.rows("blocks.csv", BLOCKS_HEADER)
        if [metres(row["x0_km"]) for row in rows] != list(range(self.first, self.last + 1, self.step)):
            raise Refuted("constants.csv does not have the edition's rows")
        if [metres(row["block_km"]) for row in blocks] != list(range(self.first, self.last, self.block)):
            raise Refuted("blocks.csv does not have the edition's blocks")
        self.rows = {metres(row["x0_km"]): row for row in rows}
        self.blocks = {metres(row["block_km"]): row for row in blocks}
        self.critical = read_critical_tables(folder.rows("critical.csv", CRITICAL_HEADER))
        if any(block not in self.blocks for block, _ in self.critical):
            raise Refuted("critical.csv has a table for a block that the edition does not have")

    def settings(self) -> list[str]:
        return [
            f"Gauss–Krüger zones of {self.edition['zone_width']}°, scale {self.edition['scale_factor']}",
            f"ellipsoid {self.earth.description}",
            f"northings {self.first} to {self.last} m, every {self.step} m, in blocks of {self.block} m",
            f"method {self.method}, with {self.extra_digits} extra digits",
        ]

    def chart(self, northing: int | Fraction) -> Chart:
        x = round(northing / CHART_SPACING) * CHART_SPACING
        if x not in self.charts:
            # Where a sphere has its boundary meridian. Any centre near the true one would do.
            axis = float(self.earth.a)
            y = round(axis * math.radians(self.width / 2) * math.cos(x / axis))
            reach = min(abs(y), REACH["sigma"]) + CHART_SPACING * 1.05
            self.charts[x] = Chart(self.zones[0], self.zones[1], acb(x, y), reach)
        return self.charts[x]

    def constants(self, northing: int | Fraction) -> dict[str, arb]:
        """y₀, m, n, … n₃ of the edition's method. Only the makers' are already rounded."""
        if self.makers:
            carried = self.makers.constants(northing).items()
            return {key: ball(round(value, self.decimals[key])) for key, value in carried}
        chart, x = self.chart(northing), ball(northing)

        def gap(y: arb) -> arb:
            """Zero on the boundary meridian, where the two zones' eastings are opposite."""
            return chart.value(acb(x, y)).imag + y

        y, rho = chart.centre.imag, chart.f.derivative()
        for _ in range(4):
            y = (y - gap(y) / (1 + rho(acb(x, y) - chart.centre).real)).mid()
        margin = arb(2) ** -50
        if not gap(y - margin) < 0 < gap(y + margin):
            raise CannotTell(f"the boundary meridian at {northing} m could not be enclosed")
        z = acb(x, arb(y, margin))

        # Moving Δy east adds iΔy to z, and x₂ − iy₂ = x₀ + iy₀ + (m + in)Δy + (m₁ + in₁)Δy² + …
        series = [(c * acb(0, 1) ** k).conjugate() for k, c in enumerate(chart.coefficients(z, 4))][1:]
        if self.method == "formula-1980":
            # The exact m + in = −sin 2γ₀ − i cos 2γ₀ gives γ₀, and s gives ψ and so the latitude.
            gamma, sine, e = (series[0].real / series[0].imag).atan() / 2, chart.sine(z), self.earth.e
            latitude = self.earth.latitude_of_isometric(acb((sine.atanh() - e * (e * sine).atanh()).real))
            series[1:] = formulas_of_1980(self, z.imag, gamma, latitude.real)
        elif self.method != "exact":
            raise CannotTell(f"this script does not have the formulas of the method {self.method}")
        values = {"y0": z.imag}
        for index, pair in zip(["", "1", "2", "3"], series):
            values["m" + index], values["n" + index] = pair.real, pair.imag
        return values

    def prove_digits(self) -> int:
        """Returns how many printed numbers were proved."""
        keys = ["y0", "m", "n", "m1", "n1", "m2", "n2"]
        printed = {x: {key: Run.of(row[key]).least for key in keys} for x, row in self.rows.items()}
        for x, row in self.rows.items():
            values = self.constants(x)
            for key in keys:
                require_rounded(values[key], row[key], self.decimals[key], f"{key} at {x} m")

        # The differences are defined by the printed digits, and need one row beyond each end.
        for x in (self.first - self.step, self.last + self.step):
            values = self.constants(x)
            printed[x] = {key: rounded(values[key], self.decimals[key]) for key in keys}
        differenced = keys[:5]
        for x, row in self.rows.items():
            for key in differenced:
                # δy₀ is taken across the row, and the other differences from the row to the next.
                before = x - self.step if key == "y0" else x
                after = x + self.step
                change = Fraction(printed[after][key] - printed[before][key], 10 ** self.decimals[key])
                per_km = change * 1000 / (after - before)
                cell, decimals = row["d_" + key], self.decimals["d_" + key]
                if decimals_of(cell) != decimals or Fraction(cell) != round(per_km, decimals):
                    raise Refuted(f"d_{key} at {x} m is {cell}, and the rows give {float(per_km):.12g}")

        for start in self.blocks:
            self.prove_block(start)
        steps = sum(len(table.steps) for table in self.critical.values())
        return len(self.rows) * (len(keys) + len(differenced)) + 2 * len(self.blocks) + steps

    def prove_block(self, start: int) -> None:
        """m₃, n₃ and the critical tables, which take their constants at the middle of the block."""
        end = min(start + self.block, self.last)
        middle = Fraction(start + end, 2)
        values = self.constants(middle)
        for key in ("m3", "n3"):
            require_rounded(values[key], self.blocks[start][key], self.decimals[key], f"{key} at {start} m")
        wanted: dict[str, CriticalTable] = {}
        if not self.extra_digits:
            small_table = partial(true_table, values)
            if self.makers:
                small_table = partial(self.makers.small_table, middle)
            for axis, letter in zip(AXES, "mn"):
                wanted[f"delta_{axis}+"] = small_table(letter, 1, REACH["delta"])
                wanted[f"delta_{axis}-"] = small_table(letter, -1, REACH["delta"])
                wanted[f"sigma_{axis}"] = small_table(letter, 0, REACH["sigma"])
            wanted["d_dy0"] = self.second_difference_table(start, end)
        for name in wanted.keys() | {name for block, name in self.critical if block == start}:
            if self.critical.get((start, name)) != wanted.get(name):
                raise Refuted(f"the critical table {name} of the block at {start} m has a wrong step")

    def second_difference_table(self, start: int, end: int) -> CriticalTable:
        """d(δy₀) = −Δx·s/(2·step), with s half-way between the least and the greatest change of δy₀ in
        the block. It steps where its size passes an odd number of last places, to the even one above."""
        slopes = [Run.of(self.rows[x]["d_y0"]).least for x in range(start, end + 1, self.step)]
        changes = [abs(after - before) for before, after in pairwise(slopes)]
        s = Fraction(min(changes) + max(changes), 2)
        steps = {round(2 * self.step * odd / s): odd + 1 for odd in range(1, math.ceil(s / 2), 2)}
        return CriticalTable([(at, -even) for at, even in steps.items() if at < self.step], self.step)

    def prove_within(self, table: int, claims: dict[int, list[Claim]], around: Point | None = None) -> None:
        """Proves each axis's claims: everywhere, or only in the part `around` a point."""
        longest, doubts = CHART_SPACING // 2, []
        forms = ["sigma"] if self.extra_digits else ["delta", "sigma"]
        for x0, start in product(range(self.first, self.last, self.step), range(0, self.step, longest)):
            end = min(start + longest, self.step)
            if around is None or start <= around[X] - x0 <= end:
                part = TransferPart(self, x0, start, end)
                for axis, form, side in product(claims, forms, (1, -1)):
                    hardest = min(claims[axis], key=lambda claim: part.limit_mm(claim).lower())
                    try:
                        part.prove_within(hardest, axis, form, side)
                    except CannotTell as reason:  # Another part may still refute the claim.
                        doubts.append(reason)
        if doubts:
            raise doubts[0]


def metres(kilometres: str | int) -> int:
    exact = Fraction(kilometres) * 1000
    if exact.denominator != 1:
        raise Refuted(f"{kilometres} km is not a whole number of metres")
    return exact.numerator


def read_critical_tables(lines: list[Row]) -> dict[tuple[int, str], CriticalTable]:
    """By block and name. Each table ends with a line that has no value."""
    tables, steps = {}, []
    for line in lines:
        key = (metres(line["block_km"]), line["table"] + line["branch"])
        if line["value"]:
            value = Run.of(line["value"])
            if value.decimals != (4 if key[1] == "d_dy0" else 3):
                raise Refuted(f"{line['value']} in {key[1]} at {key[0]} m has the wrong number of decimals")
            steps.append((key, int(line["argument"]), value.least))
        elif key in tables or any(own != key for own, _, _ in steps):
            raise Refuted(f"the lines of {key[1]} in the block at {key[0]} m are out of order")
        else:
            tables[key] = CriticalTable([step[1:] for step in steps], int(line["argument"]))
            steps = []
    if steps:
        raise Refuted("critical.csv ends in the middle of a table")
    return tables


def tabulate(millimetres: Callable[[int], int], end: int) -> CriticalTable:
    """The critical table of a rounded function. It has a step at each argument that can be printed where
    the function differs half an argument step before and after."""
    steps, before = [], 0
    for argument in range(0, end, ARGUMENT_STEP):
        after = millimetres(argument + ARGUMENT_STEP // 2)
        if after != before:
            steps.append((argument, after))
        before = after
    return CriticalTable(steps, end)


def true_table(constants: dict[str, arb], letter: str, side: int, end: int) -> CriticalTable:
    """The δ table for one `side` of the boundary, 1 or −1; or for 0, the σ table."""
    function = arb_poly([0, 0, 0, side * constants[letter + "2"], constants[letter + "3"]])
    return tabulate(lambda distance: rounded(function(arb(distance)), 3), end)


# ---- 6. A reader's error in a transfer volume ----------------------------------------------------


class Number(NamedTuple):
    """One number of a worksheet, over a whole box of points."""

    digits: Run  # all that the reader may write down
    slip: arb  # what the reader writes, minus what the same formula gives without any rounding

    @staticmethod
    def printed(cell: str) -> Number:
        return Number(Run.of(cell), arb(0))

    def plus(self, other: Number) -> Number:
        """The sum of two numbers with the same decimals, which is exact."""
        one, two = self.digits, other.digits
        if one.decimals != two.decimals:
            raise CannotTell("a number has other decimals than its column")
        return Number(Run(one.least + two.least, one.most + two.most, one.decimals), self.slip + other.slip)

    def times(self, factor: Run, decimals: int, divisor: int = 1) -> Number:
        """This number times `factor`/`divisor`, rounded to `decimals` places."""
        least, most, own_decimals = self.digits
        corners = [least * factor.least, least * factor.most, most * factor.least, most * factor.most]
        low, high = min(corners), max(corners)
        place = divisor * 10 ** (own_decimals + factor.decimals - decimals)
        if low == high:  # A tie goes to the even digit.
            first = last = round(Fraction(low, place))
        else:  # Allow a tie to go either way.
            first, last = -((place - 2 * low) // (2 * place)), (2 * high + place) // (2 * place)
        if first == last:
            rounding = Run(first * place - high, first * place - low, decimals).ball() / place
        else:
            rounding = Run(-5, 5, decimals + 1).ball()
        return Number(Run(first, last, decimals), self.slip * factor.ball() / divisor + rounding)


class TransferPart:
    """The points from `start` to `end` metres north of the row `x0`. A point is given by Δx and Δy.

    The reader's error is the sum of three things: the unrounded formula minus the truth, which is a
    polynomial; the slips of the worksheet's roundings; and the effect of the slip of y₀.
    """

    def __init__(self, volume: TransferVolume, x0: int, start: int, end: int) -> None:
        self.volume, self.x0, self.start = volume, x0, start
        self.row, self.next_row = volume.rows[x0], volume.rows[x0 + volume.step]
        self.block = x0 - (x0 - volume.first) % volume.block
        per_metre = 10**volume.point_decimals
        # The next row serves its own northing, except at the end of the table.
        last = end * per_metre - (x0 + end < volume.last)
        self.dx_run = Run(start * per_metre, last, volume.point_decimals)

        # The unrounded constants, as polynomials in t = Δx − start.
        self.dx = arb_poly([start, 1])
        self.bend = arb_poly([0, self.change("d_y0").digits.ball() / (2 * volume.step)])
        self.y0 = self.cell("y0") + (self.cell("d_y0") + self.bend(self.dx)) * self.dx * ball("1/1000")

        # F(x₀ + Δx + i(y₀ + Δy)) = Σ truth[k]·Δyᵏ, give or take `self.rest`. One metre allows for y₀'s slip.
        origin = acb(x0 + start, self.y0[0])
        path = acb_poly([0, acb(1, self.y0[1]), acb(0, self.y0[2])])
        drift = abs(path(acb(arb(0).union(arb(end - start))))).upper()
        dy_reach = (self.y0[0] + drift + 1).upper().min(arb(REACH["sigma"]))
        derivative, self.rest, self.rho = volume.chart(x0 + start).near(
            origin, dy_reach + drift + 1, PART_DEGREE
        )
        self.truth = []
        for k in range(PART_DEGREE + 1):
            self.truth.append(derivative(path) * (acb(0, 1) ** k / math.factorial(k)))
            derivative = derivative.derivative()
        self.read_y0 = cache(self.work_y0)
        # Rounding a point moves each coordinate by up to half a last place, and the truth by ρ times that.
        self.finer_mm: arb = (abs(self.rho.real) + abs(self.rho.imag)) * 1000 / (2 * per_metre)

    def limit_mm(self, claim: Claim) -> arb:
        """What a claim leaves for a point that needs no rounding."""
        return ball(claim.mm) - self.finer_mm * claim.is_for_any_decimals

    def cell(self, key: str) -> arb:
        return Run.of(self.row[key]).ball()

    def change(self, key: str) -> Number:
        """The next row's cell minus this one's."""
        here, there = Run.of(self.row[key]), Run.of(self.next_row[key])
        return Number(Run(there.least - here.least, there.least - here.least, here.decimals), arb(0))

    def by_difference(self, key: str, per_km: Number, dx: Run) -> Number:
        kilometres = Run(dx.least, dx.most, dx.decimals + 3)
        return Number.printed(self.row[key]).plus(per_km.times(kilometres, self.volume.decimals[key]))

    def work_y0(self, dx: Run) -> Number:
        """y₀ is rounded twice: to its column's last place, and then to a point's."""
        volume, decimals = self.volume, self.volume.decimals["d_y0"]
        if volume.extra_digits:
            bend = self.change("d_y0").times(dx, decimals, 2 * volume.step)
        else:
            bend = volume.critical[self.block, "d_dy0"].read(dx, decimals, self.bend)
        y0 = self.by_difference("y0", Number.printed(self.row["d_y0"]).plus(bend), dx)
        y0 = y0.times(Run(1, 1, 0), volume.point_decimals)
        if not (abs(y0.slip) < 1 and y0.digits.least > 0):
            raise CannotTell(f"y₀ after the row at {self.x0} m strays from its curve")
        return y0

    def prove_within(self, claim: Claim, axis: int, form: str, side: int) -> None:
        """Proves a claim for x₂, or −y₂, in one form of the worksheet, on one side of the boundary."""
        volume, row, letter, limit_mm = self.volume, self.row, "mn"[axis], self.limit_mm(claim)
        linear, quadratic, cubic, quartic = letter, letter + "1", letter + "2", letter + "3"
        fourth_order = Number.printed(volume.blocks[self.block][quartic])
        # The makers' worksheet takes m₂ as it stands in the row.
        cubic_change = Number(Run(0, 0, DECIMALS[cubic]), arb(0)) if volume.makers else self.change(cubic)

        # The unrounded formula, by powers of Δy. It takes δ or σ as a curve that the table nearly follows.
        looked_up = [arb(0), arb(0), arb(0), self.cell(cubic) * (form == "delta"), fourth_order.digits.ball()]
        curve = arb_poly(looked_up)(arb_poly([0, side]))  # as a function of |Δy|
        formula = [arb_poly([term]) for term in looked_up + [arb(0)] * (PART_DEGREE - 4)]
        formula[0] += self.y0 if axis == Y else self.dx + self.x0
        for power, key in ((1, linear), (2, quadratic)):
            formula[power] += self.dx * (self.cell("d_" + key) / 1000) + self.cell(key)
        if form == "sigma":
            formula[3] += self.dx * (cubic_change.digits.ball() / volume.step) + self.cell(cubic)
        smooth_error = [
            term - arb_poly([-c.imag if axis == Y else c.real for c in true.coeffs()])
            for term, true in zip(formula, self.truth)
        ]
        # A y₀ that is too great puts the point further east, which moves F by iρ. It also enters −y₂ itself.
        per_y0 = 1 + self.rho.real if axis == Y else self.rho.imag

        @cache
        def along(dx: Run) -> tuple[arb_poly, arb, list[Number]]:
            """All that depends on Δx alone: the smooth error, the effect of y₀, and m, m₁ and m₂."""
            t = dx.ball() - self.start
            factors = [
                self.by_difference(key, Number.printed(row["d_" + key]), dx) for key in (linear, quadratic)
            ]
            if form == "sigma":
                share = cubic_change.times(dx, volume.decimals[cubic], volume.step)
                factors.append(Number.printed(row[cubic]).plus(share))
            by_y0 = self.read_y0(dx).slip * per_y0 + arb(0, self.rest)
            return arb_poly([term(t) for term in smooth_error]), by_y0, factors

        @lru_cache(maxsize=8)
        def error_mm(box: Box) -> arb:
            dx, distance = box
            # No point is served further out than y₀.
            distance = distance._replace(most=min(distance.most, self.read_y0(dx).digits.most))
            if distance.length() < 1:
                return arb(0)
            dy = distance if side > 0 else Run(-distance.most, -distance.least, distance.decimals)
            smooth, by_y0, factors = along(dx)
            bracket = factors[-1]
            for factor in reversed(factors[:-1]):
                bracket = factor.plus(bracket.times(dy, factor.digits.decimals))
            if axis == Y and dy.length() > 1:
                # N is nearly −1. Δy has no digits to lose, so (N + 1)Δy slips as NΔy does, and varies less.
                one = 10**bracket.digits.decimals
                bracket = bracket.plus(Number(Run(one, one, bracket.digits.decimals), arb(0)))
            if volume.extra_digits:
                small = fourth_order.times(dy.power(4), dy.decimals)
            else:
                name = f"{form}_{AXES[axis]}" + {"delta": "+" if side > 0 else "-", "sigma": ""}[form]
                small = volume.critical[self.block, name].read(distance, dy.decimals, curve)
            return 1000 * (smooth(dy.ball()) + by_y0 + bracket.times(dy, dy.decimals).slip + small.slip)

        def halves(box: Box) -> list[Box]:
            dx, distance = box
            by_dx = [(half, distance) for half in dx.halves()] if dx.length() > 1 else []
            by_dy = [(dx, half) for half in distance.halves()] if distance.length() > 1 else []
            if not (by_dx and by_dy):
                return by_dx or by_dy
            # Take a cut that settles one of its halves. Failing that, keep Δx the shorter side, since the
            # constants' digits change faster with it than the products' do with Δy.
            cuts = [by_dx, by_dy] if 8 * dx.length() > distance.length() else [by_dy, by_dx]
            return next(
                (cut for cut in cuts if any(abs(error_mm(half)) <= limit_mm for half in cut)), cuts[0]
            )

        # Δy = 0 counts as east of the boundary.
        distances = Run(int(side < 0), REACH[form] * 10**volume.point_decimals, volume.point_decimals)
        if box := search(limit_mm, (self.dx_run, distances), error_mm, halves):
            # The limit is a ball, so look for a point that is beyond all of it.
            box = search(limit_mm.upper(), (self.dx_run, distances), error_mm, halves) or box
            # The box is a single point, whose every rounding is known.
            x1, y1 = box[0].ball() + self.x0, self.read_y0(box[0]).digits.ball() + side * box[1].ball()
            point = ", ".join(f"{float(value):.{volume.point_decimals}f}" for value in (x1, y1))
            size = abs(error_mm(box))
            finding = (
                f"going east from ({point}) by the {form} form, {AXES[axis]} is {float(size):.4f} mm out"
            )
            if claim.is_for_any_decimals:
                finding += f", a point with more decimals adds {float(self.finer_mm):.4f} mm"
            raise (Refuted if size > limit_mm else CannotTell)(f"{finding}, and {claim.mm} mm is claimed")


# ---- 7. The methods of the 1980 book -------------------------------------------------------------


def formulas_of_1980(volume: TransferVolume, y0: arb, gamma: arb, latitude: arb) -> list[acb]:
    """The book's m₁ + in₁, m₂ + in₂ and m₃ + in₃, at the point of the boundary with this convergence."""
    earth, (sin_b, cos_b) = volume.earth, latitude.sin_cos()
    r = earth.a * volume.scale * (1 - earth.e2).sqrt() / (1 - earth.e2 * sin_b * sin_b)
    eta2_t = earth.e2 / (1 - earth.e2) * sin_b * cos_b
    sin, cos = zip(*((k * gamma).sin_cos() for k in range(5)))
    a = cos[1] * (y0 / r**2 - y0**3 / (3 * r**4)) - 2 * eta2_t * y0**2 * sin[1] / r**3
    c = sin[2] / (6 * r**2) + 4 * eta2_t * y0 * cos[2] / (3 * r**3)
    d = (y0 * cos[1] / r**2) ** 2
    return [
        acb(a * sin[3], a * cos[3]),
        acb(-c * cos[4] - d * sin[4], c * sin[4] - d * cos[4]),
        acb(5 * y0 * sin[2] / (8 * r**4), y0 / (12 * r**4)),
    ]


def decimal(value: arb, decimals: int) -> Fraction:
    return Fraction(rounded(value, decimals), 10**decimals)


def interpolate(values: list[Fraction], share: Fraction) -> Fraction:
    """A `share` of the way between the middle pair: of two values in proportion, or of four by Bessel."""
    if len(values) == 2:
        return values[0] + share * (values[1] - values[0])
    before, f0, f1, after = values
    return f0 + share * (f1 - f0) + share * (share - 1) / 4 * (after - f1 - f0 + before)


class Makers:
    """The method makers-1980, which rounds values at a few nodes and interpolates them exactly.

    Its digits are proved to be that procedure's, which docs/originals.md describes, and not the true ones.
    """

    # The decimals that the makers carried. Those of m₁ to n₂ include two guard digits.
    CARRIED = dict(zip(["m1", "n1", "m2", "n2", "m3", "n3"], [16, 16, 21, 21, 27, 27]))

    def __init__(self, volume: TransferVolume) -> None:
        self.volume = volume
        self.node, self.series = cache(self.work_node), cache(self.work_series)

    def work_node(self, number: int) -> list[Fraction]:
        """x, y and γ in seconds, at so many times 5′ of latitude on the boundary meridian."""
        zone = self.volume.zones[0]
        z, d, _ = zone.at(zone.w_at(Fraction(number, 12), self.volume.width / 2))
        return [decimal(value, 4) for value in (z.real, z.imag, -d.arg() * 648_000 / arb.pi())]

    def start(self, northing: int | Fraction) -> list[Fraction]:
        """The latitude in degrees by inverse interpolation, and y₀ and γ₀ there."""
        numbers = range(-12, 86 * 12)
        south = numbers[bisect_right(numbers, northing, key=lambda number: self.node(number)[0]) - 1]
        xs, ys, gammas = map(list, zip(*(self.node(south + offset) for offset in (-1, 0, 1, 2))))
        share = (northing - xs[1]) / (xs[2] - xs[1])
        share -= round(interpolate(xs, share) - northing, 4) / (xs[2] - xs[1])
        return [(south + share) / 12, round(interpolate(ys, share), 4), round(interpolate(gammas, share), 4)]

    def work_series(self, northing: int) -> dict[str, Fraction]:
        latitude, y0, gamma = self.start(northing)
        pairs = formulas_of_1980(self.volume, ball(y0), radians(gamma / 3600).real, radians(latitude).real)
        parts = [part for pair in pairs for part in (pair.real, pair.imag)]
        return {key: decimal(part, self.CARRIED[key]) for key, part in zip(self.CARRIED, parts)}

    def constants(self, northing: int | Fraction) -> dict[str, Fraction]:
        """y₀, m, n, … n₃, with their guard digits."""
        _, y0, gamma = self.start(northing)
        # m and n come from a table of sines and cosines at every 10″.
        line, share = divmod(2 * gamma / 10, 1)
        sines, cosines = zip(*(radians(Fraction(at, 360)).real.sin_cos() for at in (line, line + 1)))
        values = {"y0": y0}
        for key, column in (("m", sines), ("n", cosines)):
            values[key] = -round(interpolate([decimal(value, 8) for value in column], share), 8)
        for key, decimals in self.CARRIED.items():
            spacing, offsets = (20_000, (-1, 0, 1, 2)) if key in ("m1", "n1") else (40_000, (0, 1))
            node, share = divmod(Fraction(northing, spacing), 1)
            nodes = [self.series((node + offset) * spacing)[key] for offset in offsets]
            values[key] = round(interpolate(nodes, share), decimals)
        return values

    def small_table(self, middle: Fraction, letter: str, side: int, end: int) -> CriticalTable:
        """The book solves σ = c₃Δy⁴ by a root. For δ = c₂Δy³ + c₃Δy⁴ it takes Δy = u − ku²/3 + k²u³/3,
        where u³ = δ/c₂ and k = c₃/c₂. Each term is rounded to 10 m, and their sum to a printed argument."""
        values = self.constants(middle)
        cubic, quartic = side * values[letter + "2"], values[letter + "3"]
        leading, arguments = cubic if side else quartic, []
        for step in count(1) if leading else ():
            u = ball(Fraction(2 * step - 1, 2000) / abs(leading)).root(3 if side else 4)
            ku = ball(quartic / cubic) * u if side else arb(0)
            total = 10 * sum(rounded(term / 10, 0) for term in (u, -u * ku / 3, u * ku * ku / 3))
            arguments.append(round(Fraction(total, ARGUMENT_STEP)) * ARGUMENT_STEP)
            if arguments[-1] >= end:
                break
        return tabulate(lambda distance: (1 if leading > 0 else -1) * bisect_right(arguments, distance), end)


# ---- 8. Lattice volumes --------------------------------------------------------------------------

# A square is searched in boxes of points with this many decimals, and in all that lies between them.
LATTICE_DECIMALS = 3
# The degree of F's polynomial over one square.
SQUARE_DEGREE = 12
LATTICE_FILES = ["constants.csv", "table2.csv"]
# A piece of the area that spans less than this many degrees, or about 1 cm, is not halved again.
LEAST_DEGREES = Fraction(1, 10**7)
Limits = tuple[Fraction, Fraction]


@dataclass
class Square:
    """The points that one row of a lattice table serves: z₂ = Σ (mₖ + inₖ)uᵏ, where u = (z₁ − z₀)/U."""

    table: str
    row: Row
    chart: Chart
    spacing: int
    divisor: int  # U
    carried: int  # the decimals of the coefficients and of every product; the result has one fewer

    def cells(self) -> list[tuple[str, str]]:
        """mₖ and nₖ, from degree 0 up."""
        return [(self.row[f"m{k}"], self.row[f"n{k}"]) for k in range((len(self.row) - 3) // 2)]

    def prove_digits(self) -> int:
        cells = self.cells()
        for k, c in enumerate(self.chart.coefficients(self.chart.centre, len(cells) - 1)):
            true = c * self.divisor**k
            for letter, part, cell in zip("mn", (true.real, true.imag), cells[k]):
                where = f"{letter}{k} of point {self.row['point']} in {self.table}"
                require_rounded(part, cell, self.carried, where)
        return 2 * len(cells)

    def work(self, a: Fraction, b: Fraction) -> list[Fraction]:
        """The worksheet at u = a + ib, exactly. Python's `round` takes a tie to the even digit."""
        p = q = Fraction(0)
        for m, n in reversed(self.cells()):
            products = round(p * a - q * b, self.carried), round(p * b + q * a, self.carried)
            p, q = Fraction(m) + products[X], Fraction(n) + products[Y]
        return [round(p, self.carried - 1), round(q, self.carried - 1)]

    def offsets(self, point: Point) -> Point:
        return point[X] - int(self.row["x0"]), point[Y] - int(self.row["y0"])

    def try_point(self, limit_mm: arb, axis: int, offsets: Point) -> None:
        """Works the one point that lies `offsets` from z₀."""
        z = self.chart.centre + acb(*map(ball, offsets))
        true, result = self.chart.value(z), self.work(offsets[X] / self.divisor, offsets[Y] / self.divisor)
        size = abs(ball(result[axis]) - (true.real, true.imag)[axis]) * 1000 * self.chart.target.unit_m
        if size > limit_mm:
            where = f"from ({float(z.real):.3f}, {float(z.imag):.3f}) by {self.table}, {AXES[axis]}"
            raise Refuted(f"{where} is {float(size):.4f} mm out, and {float(limit_mm)} mm is claimed")

    def prove_within(self, limit_mm: arb, axis: int) -> None:
        chart, cells = self.chart, self.cells()
        true, rest, _ = chart.near(chart.centre, arb(self.spacing) / arb(2).sqrt(), SQUARE_DEGREE)
        printed = acb_poly([acb(ball(m), ball(n)) for m, n in cells])
        smooth_error = printed - true(acb_poly([0, self.divisor]))
        slope, half_place = smooth_error.derivative(), arb(10) ** -self.carried / 2

        def error_mm(box: Box) -> arb:
            u = acb(box[X].ball(), box[Y].ball()) / self.divisor
            error = smooth_error(u.mid()) + slope(u) * (u - u.mid())
            # The product that is added at degree k slips by half a place in each part, and is then
            # multiplied by uᵏ. The last rounding, to one place fewer, slips by ten halves.
            powers = [u**k for k in range(len(cells) - 1)]
            half_places = sum((abs(power.real) + abs(power.imag) for power in powers), arb(10))
            slips = arb(0, (half_places * half_place + rest).upper())
            return ((error.real, error.imag)[axis] + slips) * 1000 * chart.target.unit_m

        def halves(box: Box) -> list[Box]:
            longer = X if box[X].length() >= box[Y].length() else Y
            if box[longer].length() <= 2:
                return []
            # The halves share their edge, so that points with more decimals are covered too.
            low, high = box[longer].halves()
            runs = [low, high._replace(least=low.most)]
            return [(run, box[Y]) if longer == X else (box[X], run) for run in runs]

        half_side = self.spacing * 10**LATTICE_DECIMALS // 2
        side = Run(-half_side, half_side, LATTICE_DECIMALS)
        if box := search(limit_mm, (side, side), error_mm, halves):
            # The roundings were all taken at their worst. See whether a real point nearby fares as badly.
            random = Random(0)
            for _ in range(5000):
                x, y = (Fraction(round(run.least * random.uniform(0.99, 1)), 10**run.decimals) for run in box)
                self.try_point(limit_mm, axis, (x, y))
            where = f"around point {self.row['point']} of {self.table}, {AXES[axis]}"
            raise CannotTell(f"{where} may be more than {float(limit_mm)} mm out")


def read_squares(folder: Folder, lattice: Any, source: Grid, target: Grid) -> list[Square]:
    name, spacing, divisor = lattice["file"], lattice["spacing"], lattice["divisor"]
    # The worksheet divides by U exactly, by moving the decimal point.
    if type(spacing) is not int or spacing <= 0 or not re.fullmatch("10*", repr(divisor)):
        raise Refuted(f"the manifest's spacing or U for {name} is not that of a lattice")
    terms = max(1, (len(folder.header(name)) - 3) // 2)
    coefficients = [f"{letter}{k}" for k in range(terms) for letter in "mn"]
    rows = folder.rows(name, ["point", "x0", "y0", *coefficients])
    origins = [(int(row["x0"]), int(row["y0"])) for row in rows]
    if (
        not rows
        or [int(row["point"]) for row in rows] != list(range(1, len(rows) + 1))
        or origins != sorted(set(origins))
        or any(x % spacing or y % spacing for x, y in origins)
    ):
        raise Refuted(f"the points of {name} are not those of a lattice, numbered in order")
    charts = (Chart(source, target, acb(x, y), spacing / math.sqrt(2)) for x, y in origins)
    carried = decimals_of(rows[0]["m0"])
    return [Square(name, row, chart, spacing, divisor, carried) for row, chart in zip(rows, charts)]


def read_limits(given: Any) -> Limits:
    """In degrees, from a manifest's texts such as -27°30'."""

    def degrees(text: str) -> Fraction:
        whole, minutes = text.removeprefix("-").removesuffix("'").split("°")
        return (int(whole) + Fraction(int(minutes), 60)) * (-1 if text.startswith("-") else 1)

    least, most = degrees(given["from"]), degrees(given["to"])
    if least >= most:
        raise Refuted(f"the manifest's area runs backwards, from {given['from']} to {given['to']}")
    return least, most


def prove_covered(grid: Grid, squares: list[Square], latitudes: Limits, longitudes: Limits) -> None:
    """Proves that every point of an area lies in one of the `squares`. The area is halved until the grid
    coordinates of each piece are enclosed in a rectangle that meets no square but these."""
    table, spacing = squares[0].table, squares[0].spacing
    printed = {(int(square.row["x0"]) // spacing, int(square.row["y0"]) // spacing) for square in squares}

    def indices_met(coordinate: arb) -> range:
        """The lattice lines that are nearest to some value of the ball."""
        in_spacings = coordinate / spacing
        return range(rounded(in_spacings.lower(), 0), rounded(in_spacings.upper(), 0) + 1)

    def are_printed(z: acb) -> Iterator[bool]:
        return (index in printed for index in product(indices_met(z.real), indices_met(z.imag)))

    # Count the longitudes from the central meridian, the short way round.
    meridian = grid.meridian + 360 * round((sum(longitudes) / 2 - grid.meridian) / 360)
    waiting = [(latitudes, longitudes)]
    while waiting:
        (south, north), (west, east) = waiting.pop()
        latitude, longitude = (south + north) / 2, (west + east) / 2
        where = f"latitude {float(latitude):.5f}°, longitude {float(longitude):.5f}°"
        middle = grid.w_at(latitude, longitude - meridian)
        z, _, _ = grid.at(middle)
        if not any(are_printed(z)):
            raise Refuted(f"{table} has no square for {where}, which is in the edition's area")
        # ψ grows with the latitude, so two corners span every w. Then z moves by D·Δw, for some mean D.
        w = grid.w_at(south, west - meridian).union(grid.w_at(north, east - meridian))
        with suppress(CannotTell):  # a large piece may have no enclosure, and is then halved
            every_z = z + grid.at(w)[1] * (w - middle)
            if every_z.rad() < 10 * spacing and all(are_printed(every_z)):
                continue
        if max(north - south, east - west) < LEAST_DEGREES:
            raise CannotTell(f"{where} may lie just outside the squares of {table}")
        if north - south > east - west:
            waiting += [((south, latitude), (west, east)), ((latitude, north), (west, east))]
        else:
            waiting += [((south, north), (west, longitude)), ((south, north), (longitude, east))]


class LatticeVolume:
    """Table I, which goes from the first grid to the second, and Table II, which comes back."""

    def __init__(self, folder: Folder) -> None:
        if "lattices" not in folder.manifest:
            raise CannotTell(
                "the manifest does not spell out the grids: build the folder with zonetab 0.2 or later"
            )
        self.earth, self.lattices = Ellipsoid(folder.edition["ellipsoid"]), folder.manifest["lattices"]
        if [lattice["file"] for lattice in self.lattices] != LATTICE_FILES:
            raise Refuted(f"the manifest's lattices are not those of {' and '.join(LATTICE_FILES)}")
        self.area = {key: folder.edition[key] for key in ("latitude", "longitude")}
        self.grids = [Grid(self.earth, lattice["source"]) for lattice in self.lattices]
        self.tables = [
            read_squares(folder, lattice, source, target)
            for lattice, source, target in zip(self.lattices, self.grids, reversed(self.grids))
        ]

    def settings(self) -> list[str]:
        lines = [f"ellipsoid {self.earth.description}"]
        lines += [f"{key} {limits['from']} to {limits['to']}" for key, limits in self.area.items()]
        for lattice, grid, squares in zip(self.lattices, self.grids, self.tables):
            squares_are = f"{len(squares)} squares of side {lattice['spacing']}, U = {lattice['divisor']}"
            lines.append(f"{lattice['file']} has {squares_are}, in the grid with {grid.description}")
        return lines

    def prove_area(self) -> None:
        latitudes, longitudes = map(read_limits, self.area.values())
        for grid, squares in zip(self.grids, self.tables):
            prove_covered(grid, squares, latitudes, longitudes)

    def prove_digits(self) -> int:
        return sum(square.prove_digits() for squares in self.tables for square in squares)

    def prove_within(self, table: int, claims: dict[int, list[Claim]], around: Point | None = None) -> None:
        """Proves each axis's claims everywhere, for any decimals; or only tries the one point `around`."""
        for square, axis in product(self.tables[table], claims):
            limit_mm = ball(min(Fraction(claim.mm) for claim in claims[axis]))
            if around is None:
                square.prove_within(limit_mm, axis)
            elif max(map(abs, square.offsets(around))) <= square.spacing / 2:
                square.try_point(limit_mm, axis, square.offsets(around))


# ---- 9. The command ------------------------------------------------------------------------------


def print_proved(name: str, claims: dict[int, list[Claim]]) -> None:
    for any_decimals, points in ((True, "any point"), (False, "a point with the decimals of a result")):
        limits = [[c.mm for c in claims[axis] if c.is_for_any_decimals == any_decimals] for axis in (X, Y)]
        if all(limits):
            x, y = (min(of_axis, key=Fraction) for of_axis in limits)
            print(f"Proved: from {points}, no result of {name} is more than {x} mm out in x, or {y} mm in y.")


def recheck(path: Path, exact: bool) -> None:
    folder = Folder(path)
    kind, tolerance, report = folder.edition["volume"], folder.edition["tolerance_mm"], folder.report()
    if kind not in ("transfer", "lattice"):
        raise CannotTell(f"this is a {kind} volume, and only transfer and lattice volumes are covered")
    proofs = [report.get("proof")]
    if kind == "lattice":
        proofs.append((report.get("table_2") or {}).get("proof"))
    if exact and not all(proofs):
        raise CannotTell("the folder has no check.json that states a bound: leave out --exact")
    volume = LatticeVolume(folder) if kind == "lattice" else TransferVolume(folder)

    print("Taken from the manifest. See that this is what you ordered:")
    for line in [*volume.settings(), f"tolerance {tolerance} mm"]:
        print(f"  {line}", flush=True)
    print(f"Proved: {volume.prove_digits()} printed numbers have the right digits.", flush=True)
    if isinstance(volume, LatticeVolume):
        volume.prove_area()
        print("Proved: the squares of each table cover the whole area.", flush=True)

    # The tolerance of zonetab 0.1 left out what rounding a finer point adds, and a lattice rounds no point.
    any_decimals = kind == "lattice" or not folder.manifest["zonetab"].startswith("0.1.")
    for table, proof in enumerate(proofs):
        claims = {axis: [Claim(tolerance, any_decimals)] for axis in (X, Y)}
        for axis in (X, Y) if proof else ():
            stated = proof[AXES[axis]]
            bounds = [Claim(stated["bound_mm"], kind == "lattice")]
            if "overall_mm" in stated:
                bounds.append(Claim(stated["overall_mm"], True))
            # The report names its worst point. A bound that fails even there is soon refuted.
            volume.prove_within(
                table, {axis: bounds}, around=(Fraction(stated["x1"]), Fraction(stated["y1"]))
            )
            if exact:
                claims[axis] += bounds
        volume.prove_within(table, claims)
        print_proved(["Table I", "Table II"][table], claims)

    print("Not covered:\n  the PDF, the workbook, tables.json and index.html")
    print("  that the grids are the systems that the edition names" if kind == "lattice" else "  Table II")
    if not any_decimals:
        print("  points with more decimals than a result, for which zonetab 0.1 did not claim the tolerance")
    if not exact:
        print("  any closer bound that the folder states: --exact proves the one in check.json")


def main() -> int:
    parser = argparse.ArgumentParser(description="Proves a folder's digits and tolerance without zonetab.")
    parser.add_argument("folder", type=Path, help="a folder that `zonetab build` or `zonetab tables` wrote")
    parser.add_argument("--exact", action="store_true", help="prove the bound in check.json too (slow)")
    arguments = parser.parse_args()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for a console that lacks δ or °
    try:
        recheck(arguments.folder, arguments.exact)
    except Refuted as finding:
        print(f"REFUTED: {finding}")
        return 1
    except CannotTell as reason:
        print(f"CANNOT TELL: {reason}")
        return 2
    except OSError as error:
        print(f"CANNOT TELL: {error}")
        return 2
    except Exception as error:  # Python would exit with 1, which here means "refuted".
        print(f"CANNOT TELL: {arguments.folder} is not as zonetab writes a folder: {error!r}")
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
