#!/usr/bin/env python
"""Writes the figures from PROJ that the tests of the systems compare with. It needs pyproj.

    from-proj.py                 one point in the area of each system, to points.csv,
                                 and PROJ's five spellings of a few systems, to spellings.tsv
    from-proj.py --spellings     the spellings of every system, to standard output
    from-proj.py --esri FILE     Esri's own WKT of every current system, in the same form. FILE is
                                 pe_list_projcs.json, from Esri's npm package @esri/proj-codes
    from-proj.py --zones FILE    computes the coordinates in FILE again, for the same codes and places.
                                 FILE is crates/points/tests/data/proj.csv

Only the list of codes comes from zonetab's catalogue.
"""
import json
import math
import pathlib
import re
import sys
import warnings

from pyproj import CRS, Proj, Transformer

warnings.simplefilter("ignore")
data = pathlib.Path(__file__).resolve().parent
codes = [int(row.split("\t")[0]) for row in (data / "../../data/systems.tsv").read_text().splitlines()[1:]]
SAMPLE = [2048, 2136, 2154, 2232, 2269, 3112, 4527, 4548, 21420, 22185, 24370, 25832, 26729, 27500, 27572, 29371, 31251]


def spellings(code):
    crs = CRS.from_epsg(code)
    texts = {form: crs.to_wkt(form) for form in ["WKT1_GDAL", "WKT1_ESRI", "WKT2_2019"]}
    texts["PROJ"] = crs.to_proj4()
    texts["PROJJSON"] = json.dumps({key: value for key, value in crs.to_json_dict().items() if key != "id"})
    return "".join(f"{code}\t{form}\t{' '.join(text.splitlines())}\n" for form, text in texts.items() if text)


def bare_projection(crs):
    # Given +datum, PROJ would take its input to be on WGS 84, and +ellps=bess_nam rounds EPSG's axis.
    shape = f"+a={crs.ellipsoid.semi_major_metre} +rf={crs.ellipsoid.inverse_flattening}"
    return re.sub(r"\+(datum|ellps)=\S+", shape, crs.to_proj4()).replace("+type=crs", "")


def point(code):
    """A point north-east of the middle of the area, and for transverse Mercator within 900 km of its meridian."""
    crs = CRS.from_epsg(code)
    west, south, east, north = crs.area_of_use.bounds
    if south < -90:  # A deprecated system may have no area but its datum's.
        west, south, east, north = crs.geodetic_crs.area_of_use.bounds
    latitude = round(south + 0.7 * (north - south), 3)
    width = (east - west) % 360 or 360
    text = bare_projection(crs)
    for share in [0.8, 0.6, 0.5, 0.4, 0.2]:
        longitude = round((west + share * width + 180) % 360 - 180, 3)
        is_cone = "Lambert" in crs.coordinate_operation.method_name
        if is_cone or Proj(text).get_factors(longitude, latitude).meridional_scale < 1 + 0.5 * (900 / 6371) ** 2:
            break
    easting, northing = Transformer.from_pipeline(text).transform(longitude, latitude)
    assert math.isfinite(easting), code
    return f"{code},{latitude},{longitude},{northing:.7f},{easting:.7f}\n"


def esri_spellings(path):
    listed = json.loads(pathlib.Path(path).read_text())["ProjectedCoordinateSystems"]
    current = {code for code in codes if not CRS.from_epsg(code).is_deprecated}
    for entry in listed:
        if entry["wkid"] in current and entry["deprecated"] == "no":
            yield f"{entry['wkid']}\tESRI\t{entry['wkt']}\n"


def zone_point(row):
    code, latitude, longitude = row.split(",")[:3]
    projection = Transformer.from_pipeline(bare_projection(CRS.from_epsg(code)))
    easting, northing = projection.transform(float(longitude), float(latitude))
    return f"{code},{latitude},{longitude},{northing:.9f},{easting:.9f}\n"


if sys.argv[1:] == ["--spellings"]:
    sys.stdout.writelines(map(spellings, codes))
elif sys.argv[1:2] == ["--esri"]:
    sys.stdout.writelines(esri_spellings(sys.argv[2]))
elif sys.argv[1:2] == ["--zones"]:
    zones = pathlib.Path(sys.argv[2])
    header, *rows = zones.read_text().splitlines(keepends=True)
    zones.write_text(header + "".join(map(zone_point, rows)))
else:
    (data / "points.csv").write_text("code,latitude,longitude,northing,easting\n" + "".join(map(point, codes)))
    (data / "spellings.tsv").write_text("".join(map(spellings, SAMPLE)))
