//! Writes a system as a short form or as a PROJ string.

use zonetab_geodesy::{Axes, Definition, Dms, DmsStyle, Exact, Method, Unit};

use crate::numbering::{self, Numbering};
use crate::{Family, GridSystem, measures};

/// The short form of a grid, without its ellipsoid.
pub(crate) fn short_form(definition: &Definition, numbering: Numbering) -> String {
    let prefix = numbering.prefix;
    let own =
        numbering::with_prefix_raised(*definition, -i64::from(prefix.unwrap_or(0))).unwrap_or(*definition);
    let meridian = own.central_meridian;
    let zone = numbering.family.map(|family| family.zone_at(meridian.to_f64()));
    let (mut text, usual, usual_prefix) = match (own.method, zone) {
        (Method::Lambert { parallels: [first, second] }, _) => {
            let second = if first == second { String::new() } else { format!("/{}", angle(second)) };
            let text = format!("lcc:{},parallels={}{second}", angle(meridian), angle(first));
            (text, Definition::transverse_mercator(meridian), None)
        }
        (_, Some(zone)) if zone.family == Family::Utm => {
            let is_southern = own.false_northing > Exact::ZERO;
            let text = format!("utm:{}{}", zone.number, if is_southern { "south" } else { "north" });
            (text, numbering::utm(zone, is_southern), None)
        }
        (_, Some(zone)) => {
            let text = format!("gk{}:{}", zone.family.width(), zone.number);
            (text, numbering::gauss_kruger(meridian), Some(zone.number))
        }
        (_, None) => (format!("tm:{}", angle(meridian)), numbering::gauss_kruger(meridian), None),
    };
    let is_lambert = own.method != Method::TransverseMercator;
    let is_metric = (own.unit, own.axes) == (Unit::METRE, Axes::NorthEast);
    let unit = measures::unit_name(own.unit).map_or_else(|| own.unit.metres.to_string(), Into::into);
    for (is_needed, key, value) in [
        (is_lambert || own.origin_latitude != Exact::ZERO, "origin-latitude", angle(own.origin_latitude)),
        (own.scale != usual.scale, "scale", own.scale.to_string()),
        (own.unit != Unit::METRE, "unit", unit),
        (own.axes == Axes::SouthWest, "axes", "south-west".into()),
        (
            !is_metric || own.false_easting != usual.false_easting,
            "false-easting",
            own.false_easting.to_string(),
        ),
        (own.false_northing != usual.false_northing, "false-northing", own.false_northing.to_string()),
        (prefix != usual_prefix, "prefix", prefix.map_or("no".into(), |prefix| prefix.to_string())),
    ] {
        if is_needed {
            text += &format!(",{key}={value}");
        }
    }
    text
}

/// An angle in decimal degrees or, where those have no end, as `118:50` or `2:20:14.025`.
fn angle(degrees: Exact) -> String {
    let text = degrees.to_string();
    if !text.contains('/') {
        return text;
    }
    Dms::from_degrees(degrees.to_f64(), 8).trim_parts().style(DmsStyle::Colons).to_string()
}

impl GridSystem {
    /// Writes the system's grid as a short form such as `gk6:20`, without its ellipsoid and datum.
    pub fn short_form(&self) -> String {
        short_form(self.definition(), self.numbering)
    }

    /// Names the system for PROJ and GDAL: by its EPSG code, or else by its PROJ string.
    pub fn proj_name(&self) -> String {
        self.code().map_or_else(|| self.proj_string(), |code| format!("EPSG:{code}"))
    }

    /// Writes the system's grid and ellipsoid as a PROJ string, which names no datum.
    pub fn proj_string(&self) -> String {
        let own = self.definition();
        let latitude = own.origin_latitude.to_f64();
        let method = match own.method {
            Method::TransverseMercator if own.origin_latitude == Exact::ZERO => "tmerc".into(),
            Method::TransverseMercator => format!("tmerc +lat_0={latitude}"),
            Method::Lambert { parallels } => {
                let [first, second] = parallels.map(Exact::to_f64);
                format!("lcc +lat_1={first} +lat_2={second} +lat_0={latitude}")
            }
        };
        // PROJ's false origin is in metres, and counts north and east whatever the axes do.
        let has_false_origin = [own.false_easting, own.false_northing] != [Exact::ZERO; 2];
        let (sign, axes) = match own.axes {
            Axes::NorthEast => (1.0, ""),
            // `cs2cs` takes `wsu` for EPSG's south-orientated method, and fails if that has a false origin.
            Axes::SouthWest if has_false_origin => (-1.0, " +axis=swu"),
            Axes::SouthWest => (-1.0, " +axis=wsu"),
        };
        let [x, y] = [own.false_easting, own.false_northing]
            .map(|length| sign * length.to_f64() * self.unit_in_metres() + 0.0);
        let unit = match measures::unit_name(own.unit) {
            _ if own.unit == Unit::METRE => String::new(),
            Some(name) => format!(" +units={name}"),
            None => format!(" +to_meter={}", self.unit_in_metres()),
        };
        let (axis, inverse_flattening) = self.ellipsoid().decimals();
        format!(
            "+proj={method} +lon_0={} +k={} +x_0={x} +y_0={y} +a={axis} +rf={inverse_flattening}{unit}{axes}",
            self.central_meridian(),
            own.scale.to_f64()
        )
    }
}
