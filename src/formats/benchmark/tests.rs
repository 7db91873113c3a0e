//! Tests of benchmark files.

use crate::formats::reading::{assert_reads, assert_refuses, assert_warns, items, options, read};
use crate::formats::{load, read_file};
use crate::wording::words;

/// The bin and the items of a file that is read with no options.
fn problem(text: &str) -> String {
    let document = read(text, "").unwrap_or_else(|why| panic!("{text:?}: {why}")).document;
    format!("{}: {}", words::size(document.bin), items(&document))
}

#[test]
fn the_bin_and_the_number_of_items_may_come_in_many_orders() {
    for opening in [
        "2\r\n90\t80\r\n",
        "90 80\n\n2\n",
        "90 80 2\n",
        "2 90 80\n",
        "1 2\n90 80\n",
        "2\n2\n2\n90 80\n",
        "90 80 2\n3\n",
        "90 80\n2\n3\n",
        "1\n90 80 4\n2\n",
        "2 1 1\n90 80 1 50\n",
        "# a case\n2\n90 80\n",
        "2 2 2 0 0 0\n90 80 7200\n90 80 7000\n",
        "1\n2\n90 80\n",
    ] {
        assert_eq!(problem(&format!("{opening}3 4\n5 6\n")), "90×80: 3×4, 5×6", "{opening}");
    }
}

#[test]
fn a_value_is_never_taken_for_a_count() {
    let once = "30×40, 50×6, 7×9";
    let copies = "2 of 30×40, 50×6, 3 of 7×9";
    for (lines, expected) in [
        ("30 40 2\n50 6 1\n7 9 3", copies),
        ("30 40 1200\n50 6 300\n7 9 63", once),
        ("30 40 2100\n50 6 410\n7 9 80", once),
        ("30 40 2.5\n50 6 1\n7 9 3", once),
        ("1 30 40\n2 50 6\n3 7 9", once),
        ("1 30 40 1200\n2 50 6 300\n3 7 9 63", once),
        ("0 30 40 2\n1 50 6 1\n2 7 9 3", copies),
        ("101 30 40 2\n102 50 6 1\n107 7 9 3", copies),
        ("A 30 40 2\nB 50 6 1\nC 7 9 3", copies),
        ("30 40 2 35\n50 6 1 700\n7 9 3 12", copies),
        ("30 40 35 2\n50 6 700 1\n7 9 12 3", copies),
        ("1200 30 40 2\n300 50 6 1\n63 7 9 3", copies),
        ("30 40 2 0\n50 6 1 0\n7 9 3 0", copies),
        ("30 40 0 0\n50 6 30 0\n7 9 0 40", once),
        ("0 30 40 900 2\n1 50 6 25 1\n2 7 9 77 3", copies),
        ("1 30 40 2 900\n2 50 6 1 25\n3 7 9 3 77", copies),
        ("30 40 2 1 900\n50 6 1 1 25\n7 9 3 1 77", copies),
        ("30 40 0 2 900\n50 6 1 1 25\n7 9 0 3 77", copies),
        ("1 30 40 2 2 0\n2 50 6 1 1 0\n3 7 9 3 3 0", copies),
        ("1 30 40 2 0 0\n2 50 6 1 0 0\n3 7 9 3 0 0", copies),
        ("1 30 40 0 2 9\n2 50 6 0 1 8\n3 7 9 0 3 7", copies),
    ] {
        assert_eq!(
            problem(&format!("3\n90 80\n{lines}\n")),
            format!("90×80: {expected}"),
            "{lines}"
        );
    }
    assert_eq!(problem("3\n9 8\n1 2 1 2\n2 2 1 4\n3 5 2 15\n"), "9×8: 1×2, 2×2, 2 of 3×5");
    assert_eq!(problem("1 2\n90 80\n30 40 300\n50 6 120\n"), "90×80: 300 of 30×40, 120 of 50×6");
}

#[test]
fn what_stays_ambiguous_is_refused_with_the_choices() {
    let text = "90 80\n2\n60 40 150\n5 6 700\n";
    assert_refuses(
        "rotate",
        &[
            (text, "line 3: the items' lines can be read in two ways"),
            (text, "--columns width,height,count or --columns width,height,_"),
            (
                "2\n90 80\n60 40 1 2\n5 6 3 1\n",
                "--columns width,height,count,_ or --columns width,height,_,count",
            ),
            ("3\n9 9\n6 5 44\n9 4 50\n3 7 19\n", "can be read in two ways"),
            ("2 9 2\n1 1\n2 2\n", "the bin may be 2×9 or 9×2"),
            ("2 1\n90 80\n70 70\n3 4\n", "several sizes, 90×80 and 70×70"),
            ("3\n9 9\n1 2\n3 4\n", "line 1: it says 3 items, but 2 follow"),
            ("9 9\n3\n1 2\n3 4\n", "line 2: it says 3 items, but 2 follow"),
            ("2\n9 9\n1 2\n3\n", "line 4: expected 2 numbers"),
            ("60 40\n50 30\n", "a plain list needs commas"),
        ],
    );
    assert_reads("columns=width,height,_", &[(text, "60×40, 5×6")]);
    assert_reads("columns=width,height,count", &[(text, "150 of 60×40, 700 of 5×6")]);
    assert_eq!(problem("2 9 2\n1 1\n2 7\n"), "2×9: 1×1, 2×7");
}

#[test]
fn a_strip_has_room_for_everything() {
    assert_eq!(problem("2\n9 -1\n1 3 4 1 1 0\n2 5 6 2 2 0\n"), "9×16: 3×4, 2 of 5×6");
    assert_eq!(problem("2\n9\n3 4\n5 6\n"), problem("9\n2\n3 4\n5 6\n"));
    assert_warns("rotate", &[("2\n9\n3 4\n5 6\n", "--minimize height")]);
}

#[test]
fn one_of_several_problems_is_chosen_by_its_number() {
    let class = |side| {
        format!(
            "1 PROBLEM CLASS\n2 N. OF ITEMS\n1 1 RELATIVE\n8 9 HBIN,WBIN\n{side} 4 H(I),W(I)\n1 2\n\n"
        )
    };
    for text in ["2\n1\n9 8\n3 3\n2\n9 8\n4 5\n2 1\n".into(), class(3) + &class(5)] {
        assert_refuses("rotate", &[(&text, "holds 2 problems")]);
        assert_refuses("problem=3", &[(&text, "no problem 3")]);
        let document = read(&text, "problem=2").unwrap().document;
        assert_eq!(
            (items(&document), words::size(document.bin)),
            ("4×5, 2×1".into(), "9×8".into())
        );
    }
}

#[test]
fn lines_may_be_labelled() {
    assert_eq!(problem("dim, 9, 8\nrect, 0, 3, 4, 50, 2\n"), "9×8: 2 of 3×4");
}

#[test]
fn a_list_with_tabs_is_a_benchmark_only_if_nothing_else_gives_a_bin() {
    let text = "90\t80\t2\n3\t4\n5\t6\n";
    assert_reads("", &[(text, "2 of 80×90, 4×3, 6×5")]);
    assert_warns("", &[(text, "leave out --bin")]);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let loaded = load(&read_file(file.path()).unwrap(), file.path(), &options("")).unwrap();
    assert_eq!(items(&loaded.document), "3×4, 5×6");
}

#[test]
fn the_json_of_or_datasets_is_read() {
    let text = |objects: &str, demands: [&str; 2]| {
        let [a, b] = demands;
        format!(
            r#"{{"Objects": [{objects}], "Items": [{{"Length": 3, "Height": 4, {a}}}, {{"Length": 5.0, "Height": 6, {b}}}]}}"#
        )
    };
    let (bin, demands) =
        (r#"{"Length": 9, "Height": 8}"#, [r#""Demand": 2.0, "DemandMax": 35"#, r#""Demand": 1"#]);
    assert_eq!(problem(&text(bin, demands)), "9×8: 2 of 3×4, 5×6");
    assert_eq!(problem(&text(r#"{"Length": null, "Height": 8}"#, demands)), "11×8: 2 of 3×4, 5×6");
    let offers = [r#""Demand": 0, "DemandMax": 3"#, r#""Demand": 1, "DemandMax": 2"#];
    assert_eq!(problem(&text(bin, offers)), "9×8: 3 of 3×4, 2 of 5×6");
    assert_refuses(
        "rotate",
        &[
            (text("", demands), "gives no bin"),
            (text(&format!(r#"{bin}, {{"Length": 7, "Height": 7}}"#), demands), "several sizes"),
            (text(bin, [r#""Demand": -1"#, demands[1]]), "Items[0].Demand must be a whole number"),
        ],
    );
}
