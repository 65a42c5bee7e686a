-- Lists the known systems from the EPSG Dataset (© IOGP) in PROJ's database:
--
--     sqlite3 -header -separator , "$PROJ_DATA/proj.db" < systems.sql > systems.csv
--
-- `south` and `north` bound the datum's area in whole degrees, and `own_south` and `own_north`
-- the system's own. `status` is empty, `deprecated`, or `wrong` for the two codes whose
-- false easting lacks its 500 km.
SELECT
    crs.code,
    crs.name,
    CASE datum.ellipsoid_code
        WHEN 1024 THEN 'cgcs2000' WHEN 1025 THEN 'gsk2011' WHEN 7004 THEN 'bessel'
        WHEN 7019 THEN 'grs80' WHEN 7024 THEN 'krasovsky' WHEN 7030 THEN 'wgs84' WHEN 7049 THEN 'iag75'
    END AS ellipsoid,
    printf('%g', conversion.param2_value) AS central_meridian,
    printf('%g', conversion.param3_value) AS scale,
    printf('%d', conversion.param4_value) AS false_easting,
    printf('%d', conversion.param5_value) AS false_northing,
    CAST(min(extent.south_lat) + 90 AS INTEGER) - 90 AS south,
    90 - CAST(90 - max(extent.north_lat) AS INTEGER) AS north,
    CAST(min(coalesce(own_extent.south_lat, extent.south_lat)) + 90 AS INTEGER) - 90 AS own_south,
    90 - CAST(90 - max(coalesce(own_extent.north_lat, extent.north_lat)) AS INTEGER) AS own_north,
    CASE WHEN crs.code IN (2577, 2694) THEN 'wrong' WHEN crs.deprecated THEN 'deprecated' END AS status,
    (
        SELECT min(replacement_code) FROM deprecation
        WHERE table_name = 'projected_crs' AND deprecated_auth_name = 'EPSG' AND deprecated_code = crs.code
    ) AS replacement
FROM projected_crs AS crs
JOIN conversion ON (conversion.auth_name, conversion.code) = ('EPSG', crs.conversion_code)
JOIN geodetic_crs AS base ON (base.auth_name, base.code) = ('EPSG', crs.geodetic_crs_code)
JOIN geodetic_datum AS datum ON (datum.auth_name, datum.code) = ('EPSG', base.datum_code)
JOIN usage ON (usage.object_table_name, usage.object_auth_name, usage.object_code) = ('geodetic_crs', 'EPSG', base.code)
JOIN extent ON (extent.auth_name, extent.code) = (usage.extent_auth_name, usage.extent_code)
JOIN usage AS own ON (own.object_table_name, own.object_auth_name, own.object_code) = ('projected_crs', 'EPSG', crs.code)
JOIN extent AS own_extent ON (own_extent.auth_name, own_extent.code) = (own.extent_auth_name, own.extent_code)
WHERE crs.auth_name = 'EPSG' AND conversion.method_code = 9807 AND (
    base.name IN (
        'Beijing 1954', 'Xian 1980', 'New Beijing', 'China Geodetic Coordinate System 2000',
        'Pulkovo 1942', 'Pulkovo 1995', 'GSK-2011', 'DHDN'
    ) AND (crs.name LIKE '%Gauss%' OR crs.name LIKE '%GSK 3GK%')
    OR base.name IN ('WGS 84', 'ETRS89', 'NAD83', 'GDA94', 'GDA2020')
    AND (crs.name LIKE '% / UTM zone%' OR crs.name LIKE '% / MGA zone%')
)
GROUP BY crs.code
ORDER BY crs.code;
