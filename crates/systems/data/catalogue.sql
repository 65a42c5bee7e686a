-- Writes the tables of the catalogue from the EPSG Dataset (© IOGP) in PROJ's database. In this folder:
--
--     sqlite3 -readonly "$PROJ_DATA/proj.db" < catalogue.sql
--
-- Each table is in the order of its codes. Angles are in degrees: decimals, or seconds over 3600.
-- Units are EPSG's codes. ellipsoids.tsv is kept by hand, since the database lacks PROJ's short names.
.headers on
.mode tabs

CREATE TEMP TABLE stated_angle AS
SELECT 'conversion' AS owner, code, 1 AS place, param1_value AS value, param1_uom_code AS unit
FROM conversion WHERE auth_name = 'EPSG'
UNION ALL SELECT 'conversion', code, 2, param2_value, param2_uom_code FROM conversion WHERE auth_name = 'EPSG'
UNION ALL SELECT 'conversion', code, 3, param3_value, param3_uom_code FROM conversion WHERE auth_name = 'EPSG'
UNION ALL SELECT 'conversion', code, 4, param4_value, param4_uom_code FROM conversion WHERE auth_name = 'EPSG'
-- EPSG rounds Paris to 2.5969213 grads. It was defined as 2°20′14.025″, which PROJ uses too.
UNION ALL SELECT 'meridian', code, 1, iif(code = 8903, 2.2014025, longitude), iif(code = 8903, 9110, uom_code)
FROM prime_meridian WHERE auth_name = 'EPSG';

-- The units are degrees, grads, and packed degrees, minutes and seconds.
CREATE TEMP TABLE angle AS
SELECT owner, code, place, CASE
    WHEN unit = 9102 OR value = round(value) AND unit = 9110 THEN printf('%.15g', value)
    WHEN unit = 9105 THEN printf('%.15g', value * 0.9)
    ELSE printf('%.15g/3600', iif(value < 0, -1, 1) * (
        packed / 10000000000 * 3600 + packed / 100000000 % 100 * 60 + packed % 100000000 / 1e6
    ))
END AS degrees
FROM (SELECT *, CAST(round(abs(value) * 1e10) AS INTEGER) AS packed FROM stated_angle)
WHERE unit IN (9102, 9105, 9110);
CREATE INDEX temp.angle_key ON angle (owner, code, place);

-- The box around all of a system's areas. None that has several crosses the 180th meridian.
CREATE TEMP TABLE area AS
SELECT object_code AS code, min(south_lat) AS south, max(north_lat) AS north, min(west_lon) AS west, max(east_lon) AS east
FROM usage JOIN extent ON (extent.auth_name, extent.code) = (extent_auth_name, extent_code)
WHERE object_auth_name = 'EPSG' AND object_table_name IN ('projected_crs', 'geodetic_crs')
GROUP BY object_code;
CREATE INDEX temp.area_key ON area (code);

-- `is_main_zone` marks the Gauss–Krüger and UTM zones of the main datums. Old files often name them, so they
-- work even if they are deprecated, except the two whose false easting lacks its 500 km.
CREATE TEMP TABLE projected AS
SELECT *, method_code IN (9801, 9802, 9807, 9808) AND (NOT withdrawn OR is_main_zone) AS usable FROM (
    SELECT
        crs.code AS crs, crs.name AS crs_name, crs.deprecated AS withdrawn, base.code AS base, base.datum_code AS datum,
        conversion.*,
        (
            SELECT min(uom_code) FROM axis
            WHERE (coordinate_system_auth_name, coordinate_system_code) = ('EPSG', crs.coordinate_system_code)
        ) AS unit,
        (
            SELECT min(replacement_code) FROM deprecation
            WHERE (table_name, deprecated_auth_name, deprecated_code) = ('projected_crs', 'EPSG', crs.code)
        ) AS replacement,
        method_code = 9807 AND crs.code NOT IN (2577, 2694) AND (
            base.name IN (
                'Beijing 1954', 'Xian 1980', 'New Beijing', 'China Geodetic Coordinate System 2000',
                'Pulkovo 1942', 'Pulkovo 1995', 'GSK-2011', 'DHDN'
            ) AND (crs.name LIKE '%Gauss%' OR crs.name LIKE '%GSK 3GK%')
            OR base.name IN ('WGS 84', 'ETRS89', 'NAD83', 'GDA94', 'GDA2020')
            AND (crs.name LIKE '% / UTM zone%' OR crs.name LIKE '% / MGA zone%')
        ) AS is_main_zone
    FROM projected_crs AS crs
    JOIN conversion ON (conversion.auth_name, conversion.code) = ('EPSG', crs.conversion_code)
    JOIN geodetic_crs AS base ON (base.auth_name, base.code) = ('EPSG', crs.geodetic_crs_code)
    WHERE crs.auth_name = 'EPSG'
);

-- The meridian counts from the datum's prime meridian. In every one of these systems, the false
-- origin is in the unit of the axes.
.output systems.tsv
SELECT
    crs AS code, datum, method_code AS method,
    (SELECT degrees FROM angle WHERE (owner, code, place) = ('conversion', projected.code, 1)) AS origin_latitude,
    (SELECT degrees FROM angle WHERE (owner, code, place) = ('conversion', projected.code, 2)) AS meridian,
    (SELECT degrees FROM angle WHERE (owner, code, place) = ('conversion', projected.code, 3)) AS first_parallel,
    (SELECT degrees FROM angle WHERE (owner, code, place) = ('conversion', projected.code, 4)) AS second_parallel,
    printf('%.15g', CASE WHEN method_code = 9802 THEN 1 WHEN param3_uom_code = 9202 THEN param3_value / 1e6 ELSE param3_value END)
        AS scale,
    printf('%.15g', iif(method_code = 9802, param5_value, param4_value)) AS false_easting,
    printf('%.15g', iif(method_code = 9802, param6_value, param5_value)) AS false_northing,
    unit,
    printf('%g', south) AS south, printf('%g', north) AS north, printf('%g', west) AS west, printf('%g', east) AS east,
    iif(withdrawn, 'deprecated', NULL) AS status,
    replacement,
    crs_name AS name
FROM projected
-- A deprecated zone may have no area but its datum's.
JOIN area ON area.code = iif((SELECT south FROM area AS own WHERE own.code = crs) IS NULL, base, crs)
WHERE usable ORDER BY crs;

-- `twin` is the same datum with its longitudes from Greenwich. `south` and `north` bound its area.
-- `name` is what its systems call it. `spellings` are what WKT and PROJ strings call it, and `aliases`
-- other names, which several datums may share.
.output datums.tsv
SELECT
    code, ellipsoid_code AS ellipsoid,
    (SELECT degrees FROM angle WHERE (owner, angle.code) = ('meridian', prime_meridian_code)) AS prime_meridian,
    (
        SELECT twin.code FROM geodetic_datum AS twin
        WHERE datum.prime_meridian_code != 8901 AND twin.auth_name = 'EPSG' AND twin.ellipsoid_code = datum.ellipsoid_code
            AND twin.name = substr(datum.name, 1, instr(datum.name, ' (') - 1)
    ) AS twin,
    (
        SELECT ensemble_code FROM geodetic_datum_ensemble_member WHERE (member_auth_name, member_code) = ('EPSG', datum.code)
    ) AS ensemble,
    printf('%g', coalesce(south, -90)) AS south, printf('%g', coalesce(north, 90)) AS north,
    coalesce((
        SELECT substr(crs_name, 1, instr(crs_name, ' / ') - 1) FROM projected
        WHERE projected.datum = datum.code AND usable AND instr(crs_name, ' / ')
        GROUP BY 1 ORDER BY count(*) DESC, 1
    ), name) AS name,
    replace(name, ' ensemble', '') || coalesce('|' || (
        SELECT group_concat(alt_name, '|') FROM alias_name AS alias
        WHERE (table_name, alias.auth_name, alias.code) = ('geodetic_datum', 'EPSG', datum.code) AND source NOT LIKE 'EPSG%'
    ), '') AS spellings,
    (
        SELECT group_concat(alt_name, '|') FROM alias_name AS alias
        WHERE (table_name, alias.auth_name, alias.code) = ('geodetic_datum', 'EPSG', datum.code) AND source LIKE 'EPSG%'
    ) AS aliases
FROM geodetic_datum AS datum
LEFT JOIN (
    SELECT projected.datum AS used, min(south) AS south, max(north) AS north
    FROM projected JOIN area ON area.code = base WHERE usable GROUP BY 1
) ON used = code
WHERE auth_name = 'EPSG' AND (NOT deprecated OR used) AND ellipsoid_code NOT IN (
    SELECT code FROM ellipsoid WHERE auth_name = 'EPSG' AND semi_minor_axis = semi_major_axis
)
ORDER BY code;

-- What Esri calls each system: its names, and the codes that Esri used before EPSG gave one.
.output esri.tsv
SELECT * FROM (
    SELECT
        crs AS code,
        (
            SELECT group_concat(alt_name, '|') FROM alias_name AS alias
            WHERE (table_name, alias.auth_name, alias.code) = ('projected_crs', 'EPSG', crs) AND source LIKE 'ESRI%'
        ) AS names,
        (
            SELECT group_concat(deprecated_code, '|') FROM deprecation
            WHERE (table_name, deprecated_auth_name) = ('projected_crs', 'ESRI')
                AND (replacement_auth_name, replacement_code) = ('EPSG', crs)
                -- PROJ reads these two as other grids than the codes that replace them.
                AND deprecated_code NOT IN (102191, 102192)
        ) AS codes
    FROM projected WHERE usable
) WHERE coalesce(names, codes) IS NOT NULL ORDER BY code;

-- Every other system, so that it can be refused by name. `instead` is the system that replaces a
-- deprecated one, or the horizontal part of a compound one.
.output others.tsv
SELECT crs AS code, iif(method_code IN (9801, 9802, 9807, 9808), 'deprecated', method_name) AS kind, replacement AS instead,
    crs_name AS name
FROM projected WHERE NOT usable
UNION ALL SELECT code, iif(type = 'geocentric', type, 'geographic'), NULL, name FROM geodetic_crs WHERE auth_name = 'EPSG'
UNION ALL SELECT code, 'vertical', NULL, name FROM vertical_crs WHERE auth_name = 'EPSG'
UNION ALL SELECT code, 'compound', horiz_crs_code, name FROM compound_crs WHERE auth_name = 'EPSG'
ORDER BY code;
