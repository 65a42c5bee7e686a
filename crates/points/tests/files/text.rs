//! Delimited text.

use encoding_rs::{BIG5, GB18030, GBK, SHIFT_JIS, UTF_16LE, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use proptest::collection::vec;
use zonetab_points::{Error, Job, Notation};

use crate::{GIVEN, MOVED, Run, before_and_after, fill, for_all, system, transfer, usual};

#[test]
fn only_the_coordinates_change() {
    for template in [
        "{n},{e}",
        "K1,{n},{e},27.410\r\nK2,{n},{e},\r\n",
        "K1\t\t{e}\t{n}\rK2\t\t{e}\t{n}\r",
        "  K1   {n}  {e}\t27.4  north side\n",
        "K1 | {n} | {e}\n",
        "1001, {n} , {e}\n",
        "100234,{n},{e},20240101\n",
        "т1;{n,};{e,};27,4\n",
        "т1 {n,} {e,}\n",
        "\"K1\",\"{n,}\",\"{e,}\"\n",
        "点1，{n}，{e}\n点2,{n}，{e}\n",
        "点1\u{3000}{n}\u{3000}{e}\n",
        "塔，北侧,{n},{e}\n",
        "\u{feff}x,y\n{e},{n}\n",
        "sep=;\nSurvey of 2024;;\n;;\n\nNAME;EASTING (M);NORTHING (M)\n;m;m\nK1;{e};{n}\n\n;;\n",
        "Point no.  X  Y\n-------------\nK1 {n} {e}\n",
        "Pt,A,B\nK1,{n},{e}\nPt,A,B\nK2,{n},{e}\n\x1a",
        "# from 3382914.620 641207.315\n#12 {n} {e}\n# 3382914.620 641207.315\n",
        "N,north,height,east,sd north,sd east\n1,{n},27.4,{e},0.01,0.02\n",
        "\"a \"\"b\"\",\nc\",{n},{e},\"two\r\nlines\"\nK2,{n},{e},\n",
        "K1,{n},{e},5\" pipe\nK2,{n},{e},\"open\nK3,{n},{e},6\" pipe\n",
    ] {
        assert_eq!(Run::new(&usual(), fill(template, GIVEN)).text(), fill(template, MOVED));
    }
}

#[test]
fn numbers_in_other_spellings_give_the_clean_result() {
    for (input, template) in [
        ("K1;3 382 914,62;641\u{a0}207,315", "K1;{n,};{e,}"),
        ("K1;3.382.914,62;641.207,315", "K1;{n,};{e,}"),
        ("K1,\"3,382,914.62\",\"641,207.315\"", "K1,\"{n}\",\"{e}\""),
        ("K1,３３８２９１４．６２,+641207.315", "K1,{n},{e}"),
        ("K1,3.38291462E+06,6.41207315e5", "K1,{n},{e}"),
    ] {
        assert_eq!(Run::new(&usual(), input).text(), fill(template, MOVED));
    }
}

#[test]
fn a_file_comes_back_in_its_encoding() {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    // In GBK, the second byte of 億 is a bar.
    let chinese = "点名|东坐标|北坐标\r\n億|{e}|{n}\r\n";
    type Encoder<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let cases: [(&str, &str, Encoder); 6] = [
        (chinese, "GBK", &|text| GBK.encode(text).0.into()),
        ("点1，{n}，{e}\n", "GBK", &|text| GBK.encode(text).0.into()),
        ("Пункт;Восток;Север\nт1;{e,};{n,}\n", "windows-1251", &|text| {
            WINDOWS_1251.encode(text).0.into()
        }),
        ("Höhe;Rechts;Hoch\nTeichstraß;{e,};{n,}\n", "windows-1252", &|text| {
            WINDOWS_1252.encode(text).0.into()
        }),
        (chinese, "UTF-16LE", &|text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        (chinese, "UTF-16BE", &|text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
    ];
    for (template, name, encode) in cases {
        let run = Run::new(&usual(), encode(&fill(template, GIVEN)));
        assert_eq!(
            run.says(&format!("written as {name}")).bytes(),
            encode(&fill(template, MOVED)),
            "{template}"
        );
        assert_eq!(run.messages.contains("by the header"), template.lines().count() > 1, "{}", run.messages);
    }
    let [given, moved]: [Vec<u8>; 2] =
        [GIVEN, MOVED].map(|point| utf16(&fill(chinese, point), u16::to_le_bytes));
    Run::new(&usual(), &given).fails("Job::encoding utf-16le");
    assert_eq!(Run::new(&usual().encoding(Some(UTF_16LE)), given).bytes(), moved);
}

#[test]
fn a_named_encoding_is_read_and_its_second_bytes_are_not_separators() {
    // The second bytes of ポ and 會 are bars.
    for (encoding, template) in [
        (SHIFT_JIS, "名|東|北\nｱ|{e}|{n}\nポ|{e}|{n}\n"),
        (BIG5, "名|橫坐標|縱坐標\n會|{e}|{n}\n"),
        (WINDOWS_1250, "Nr|Wschód|Północ\nŁódź|{e}|{n}\n"),
    ] {
        let [given, moved] =
            [GIVEN, MOVED].map(|point| encoding.encode(&fill(template, point)).0.into_owned());
        assert_eq!(Run::new(&usual().encoding(Some(encoding)), given).says("by the header").bytes(), moved);
    }
}

#[test]
fn an_edited_title_keeps_the_bytes_of_its_other_characters() {
    // GBK cannot write 㙟, and has two codes for the euro sign.
    let [given, moved] =
        before_and_after("㙟子沟€ 带号：<39|40>\n{n},{e}\n").map(|text| GB18030.encode(&text).0.into_owned());
    assert_eq!(Run::new(&usual(), given).bytes(), moved);
}

#[test]
fn bytes_that_do_not_decode_are_refused_with_their_line() {
    let ascii = fill("K,{n},{e}\n", GIVEN).repeat(90_000);
    for (before, line) in
        [("\u{feff}点名,北坐标,东坐标\n".to_owned(), 2), (format!("点名,北坐标,东坐标\n{ascii}"), 90_002)]
    {
        let input = [before.as_bytes(), b"\xb0", fill(",{n},{e}\n", GIVEN).as_bytes()].concat();
        Run::new(&usual().keep_going(true), input).fails(&format!("line {line}: this is not valid UTF-8"));
    }
    // The guess waits for the first byte that is not ASCII.
    let late = Run::new(&usual(), GBK.encode(&(ascii + &fill("河口桥,{n},{e}\n", GIVEN))).0);
    assert!(late.says("written as GBK").bytes().ends_with(&GBK.encode(&fill("河口桥,{n},{e}\n", MOVED)).0));
}

#[test]
fn the_order_is_inferred_only_where_one_reading_is_possible() {
    // In zone 5 of Germany, northing and easting both start with 5.
    let (germany, both_ways) = (transfer("31469", "31468"), "K1,,5412867,5659752,0\n");
    for header in ["", "name,code,x,y,z\n", "name,code,y,x,z\n"] {
        let run = Run::new(&germany, format!("{header}{both_ways}"));
        // A degree of latitude is about 111 km.
        run.says("3,4 puts it at 48.8")
            .says("4,3 puts it at 51.0")
            .fails("nothing shows which column is the northing");
        assert!(matches!(run.failure, Some(Error::Ambiguous(_))) && run.output.is_empty());
    }
    for header in [
        "Punto,Código,Este,Norte,Cota",
        "nr,art,Øst,y,h",
        "a,b,x,Północ,c",
        "# nr,,E,N,h",
        "a,b,CoordEst,CoordNord,c",
    ] {
        Run::new(&germany, format!("{header}\n{both_ways}")).says("northing in column 4").quiet();
    }
    Run::new(&germany, "Project: North Field, phase 2\n5412867,5659752\n").fails("nothing shows");
    Run::new(&transfer("6677", "6676"), "Easting,Northing,sdE\n-5177.82,-40586.81,0.011\n")
        .says("by the header")
        .quiet();
    // A letter is too little to settle its partner.
    Run::new(&germany, format!("a,b,E,F,c\n{both_ways}")).fails("nothing shows");
    for (run, reason) in [
        (Run::named(&germany, "SITE.DAT", both_ways), "by the CASS layout"),
        (Run::new(&germany, format!("Nr,Art,Rechtswert,Hochwert,H\n{both_ways}")), "by the header"),
        (Run::new(&germany.clone().columns("en".parse().ok()), both_ways), "as given"),
        (Run::new(&germany.clone().columns("4,3".parse().ok()), both_ways), "as given"),
        (
            Run::new(&germany.clone().columns("Q,p".parse().ok()), format!("a,b,P,q,c\n{both_ways}")),
            "as given",
        ),
    ] {
        assert!(run.says(reason).text().ends_with("K1,,4623123.079,5660485.111,0\n"), "{run:?}");
        assert!(!run.messages.contains("warning"));
    }
    Run::new(&usual(), fill("x,y\n{e},{n}", GIVEN))
        .says("northing in column 2 (`y`)")
        .says("by their values");
    // Swapped, this would be a point of zone 5, but south of the Alps.
    Run::new(&germany, "5655920,4621016").fails("easting 4621016 is in zone 4, but EPSG:31469 is zone 5");
}

#[test]
fn mistakes_are_named_with_their_line() {
    for (template, said) in [
        ("K1,{n},{e}\nK2,,{e}\n", "points.txt, line 2: the northing is missing"),
        ("K1,{n},{e}\n\nK2,{n}\n", "line 3: the easting is missing"),
        ("K1,{n},{e}\r\nK2,{n},12a\r\n", "line 2: the easting `12a` is not a number"),
        ("\"K\n1\",{n},{e}\nK2,NaN,{e}\n", "line 3: the northing `NaN` is not a number"),
        ("K1,abc,def\nK2,{n},{e}\n", "line 1: the northing `abc`"),
        ("x,y\nabc,def\n{n},{e}\n", "line 2: the northing `abc`"),
        ("K1;{n};{e}\nK2,{n},{e}\nK3,{n},{e}\n", "line 1: the northing is missing"),
        ("K1,{n},{e}\nK2,35.3,117.5\n", "line 2: 35.3 and 117.5 are too small for metres"),
        ("35 20 00;117 30 00\n", "line 1: the northing `35 20 00` is in degrees"),
        ("K1,{n},{e}\nK2,{e},{n}\nK3,{n},{e}\n", "may have changed places"),
        ("K1,{n},39{e}\n", "if the file is in zone 39, use the system EPSG:4527"),
        ("n,e\n{n},1800000\n", "more than 1200 km from the central meridian (117°)"),
        ("n,e\n{n},-600000\n", "more than 1200 km from the central meridian (120°)"),
        ("n,e\n10100000,{e}\n", "line 2: northing 10100000 is beyond the pole"),
        ("K1,{n,},{e,}\n", "both separators and decimal marks"),
        ("K1,{n},{e}\nK2,{n},{e}\nK3,{n},{e,}\nK4,{n},{e}\n", "line 3: the line has 4 cells where 3"),
        ("K1,3,382,914.620,641,207.315\n", "remove the thousands separators"),
        ("K1 3 382 914.620 641 207.315\n", "remove the thousands separators"),
        ("K1 {n} {e} 27.4\n{n} {e} 27.4\nK3 {n} {e} 27.4\n", "line 2: the line has 3 cells where 4"),
        ("K1,{n},{e},{n},{e}\n", "could be in columns 2,3 or in columns 4,5"),
        ("K1 {n} 141207.315 {e}\n", "could be in columns"),
        ("x,y,N,E\n{n},{e},{n},{e}\n", "could be in columns"),
        ("x,y\n", "no points below the header"),
        ("\n\n", "the input is empty"),
        ("Dear reader,\nhello\n", "no points were found"),
        ("K1,{n},{e}\nK2,{n},{e},\0\n", "line 2: there is a NUL byte"),
    ] {
        Run::new(&usual(), fill(template, GIVEN)).fails(said);
    }
    Run::new(&usual(), b"\xd0\xcf\x11\xe0\xa1\xb1").fails("old .xls workbook");
    Run::new(&usual(), b"\xff\xfe1\0\0\xd8,\0").fails("line 1: this is not valid UTF-16LE");
    Run::new(&transfer("4527", "4528"), fill("{n},{e}", GIVEN))
        .fails("without a prefix, use the system EPSG:4548");
}

#[test]
fn a_result_must_keep_its_prefix_when_rounded() {
    let job = transfer("4548", "4527");
    assert_eq!(Run::new(&job, "3000000,999999.9996").text(), "3000000.0000,39999999.9996");
    Run::new(&job.decimals(Some(3)), "3000000,999999.9996").fails("would read as zone 40, not zone 39");
}

#[test]
fn decimals_are_the_inputs_and_at_least_three() {
    let same_meridian = transfer("4548", "4527");
    assert_eq!(Run::new(&same_meridian, "3382950,641200.5").text(), "3382950.000,39641200.500");
    assert_eq!(Run::new(&same_meridian, "3382950,641200.54321").text(), "3382950.00000,39641200.54321");
    assert_eq!(Run::new(&same_meridian.decimals(Some(0)), "3382950.2,641200.7").text(), "3382950,39641201");
}

#[test]
fn a_long_file_keeps_its_order_and_its_line_numbers() {
    const RECORDS: usize = 60_000;
    let file = |point, faulty: &str| -> String {
        let (plain, quoted) = (fill(",{n},{e},\r\n", point), fill(",{n},{e},\"a\r\nb\"\r\n", point));
        let rest = |i| if i < RECORDS / 2 { &plain } else { &quoted };
        (0..RECORDS)
            .map(|i| format!("{}{i}{}", if i == RECORDS - 2 { faulty } else { "" }, rest(i)))
            .collect()
    };
    let input = file(GIVEN, "bad,,,\r\n");
    let refusal = format!("line {}: the northing is missing", RECORDS / 2 + 2 * (RECORDS / 2 - 2) + 1);
    let threads = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
    threads.install(|| {
        let run = Run::new(&usual().keep_going(true), &input);
        assert!(run.says(&refusal).says("60000 points").says("1 refused").text() == file(MOVED, ""));
        Run::new(&usual(), &input).fails(&refusal);
    });
}

#[test]
fn a_line_over_the_limit_is_refused_wherever_it_stands() {
    for (before, length) in [(0, 3_000_000), (90_000, 70_000), (90_000, 600_000)] {
        let point = fill("K,{n},{e},\n", GIVEN);
        let input = format!("{}{}{}\n{point}", point.repeat(before), point.trim(), "x".repeat(length));
        let said = format!("line {}: the line is over the limit of 65536 bytes", before + 1);
        Run::new(&usual().keep_going(true), input).fails(&said);
    }
}

#[test]
fn a_round_trip_returns_six_decimals() {
    let run = |from, to, input: &str| {
        Run::new(&transfer(from, to).columns("ne".parse().ok()).allow_outliers(true), input).text().to_owned()
    };
    let micrometres = |text: &str| -> Vec<i64> {
        text.split_whitespace().map(|number| number.replace('.', "").parse().unwrap()).collect()
    };
    for_all(20, vec((-8.8e6..9.3e6, 500e3..980e3), 1..2000), |points: Vec<(f64, f64)>| {
        let input: String =
            points.iter().map(|(northing, easting)| format!("{northing:.6} {easting:.6}\n")).collect();
        let back = run("32651", "32650", &run("32650", "32651", &input));
        let (given, back) = (micrometres(&input), micrometres(&back));
        assert_eq!(given.len(), back.len());
        assert!(given.iter().zip(back).all(|(given, back)| (given - back).abs() <= 1));
    });
}

#[test]
fn symbols_of_angles_never_stand_beside_names_in_another_encoding() {
    // The first name beyond ASCII comes only after the part from which the encoding is guessed.
    let point = format!("K1,3382914.620,641207.315,{}\n", "x".repeat(2000));
    let text = format!("name,northing,easting,remark\n{}山顶,3382914.620,641207.315,x\n", point.repeat(1100));
    let (job, bytes) = (Job::unproject(system("EPSG:4548"), Notation::Sexagesimal), GBK.encode(&text).0);
    Run::new(&job, &bytes).fails("line 1102: this is not valid UTF-8");
    let run = Run::new(&job.encoding(Some(GBK)), &bytes);
    let last = GBK.decode(run.bytes()).0.lines().last().unwrap().to_owned();
    assert!(last.starts_with("山顶,30:33:"), "{last}");
}
