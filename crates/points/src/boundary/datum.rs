//! The names of China's datums, as people write them.

use zonetab_io::vocabulary::fold;

/// Each datum's EPSG name, the words of which one must be there, and those that may be.
const DATUMS: [(&str, &[&str], &[&str]); 4] = [
    ("CGCS2000", &["2000"], &["cgcs", "cgs"]),
    ("Xian 1980", &["80", "西安", "xian", "xi'an"], &[]),
    ("New Beijing", &["新", "new"], &["北京", "beijing"]),
    ("Beijing 1954", &["54", "北京", "beijing"], &["bj"]),
];

/// What may stand in the name of any of them. A longer word comes before one within it.
#[rustfmt::skip]
const COMMON_WORDS: [&str; 43] = [
    "中国", "国家", "大地", "坐标", "座标", "系统", "系", "年", "平面", "直角", "基准", "椭球", "投影", "高斯", "克吕格", "克里格",
    "中央经线", "中央子午线", "分带", "带", "三", "六", "度", "第", "号",
    "china", "national", "geodetic", "coordinate", "system", "datum", "degree", "gauss", "kruger", "krüger", "zone", "epsg",
    "gcs", "gk", "cm", "e", "n", "d",
];

/// Returns the EPSG name of a datum that is written as `2000国家大地坐标系`, `80西安` or `北京54`.
///
/// Any other word makes it unknown: 广州2000 and 北京2000 are city grids.
pub(super) fn datum(written: &str) -> Option<&'static str> {
    let written: String = written.chars().map(fold).collect();
    let is_it = |(name, telling, other): &(&str, &[&str], &[&str])| {
        let words = telling.iter().chain(*other).chain(&COMMON_WORDS);
        let rest = words.fold(written.clone(), |rest, word| rest.replace(word, " "));
        let other_year = *name != "CGCS2000" && written.contains("2000");
        telling.iter().any(|word| written.contains(word))
            && !other_year
            && !rest.contains(char::is_alphabetic)
    };
    DATUMS.into_iter().find(is_it).map(|(name, ..)| name)
}

#[cfg(test)]
mod tests {
    use super::datum;

    #[test]
    fn a_city_grid_is_not_the_national_datum() {
        for (expected, spellings) in [
            (
                Some("CGCS2000"),
                &["2000国家大地坐标系", "国家2000", "CGCS2000_3_Degree_GK_CM_111E", "China 2000"][..],
            ),
            (Some("Xian 1980"), &["1980西安坐标系", "80国家大地坐标系", "Xi'an 1980"]),
            (Some("Beijing 1954"), &["1954年北京坐标系", "BJ54", "54北京坐标系（三度带）"]),
            (Some("New Beijing"), &["新1954年北京坐标系"]),
            (None, &["广州2000坐标系", "北京2000", "西安2000", "珠海80", "某市独立坐标系", "WGS84"]),
        ] {
            spellings.iter().for_each(|written| assert_eq!(datum(written), expected, "{written}"));
        }
    }
}
