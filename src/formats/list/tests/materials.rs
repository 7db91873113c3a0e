//! Tests of choosing one material from a list.

use std::path::Path;

use crate::formats::preview;
use crate::formats::reading::{assert_reads, assert_refuses, assert_warns, options};

const LIST: &str =
    "w,h,Material,Thickness\n1,1,Ash,18\n2,2,Ash,6\n3,3,Élan ply,9\n4,4,ASH.,18.0 mm\n";

#[test]
fn several_materials_or_thicknesses_are_refused_by_name() {
    assert_refuses(
        "",
        &[
            (
                LIST,
                "several materials, which cannot share a bin: \"Ash 18\", \"Ash 6\" and \"Élan ply\"",
            ),
            (
                "w,h,Dikte\n1,1,3/4\n2,2,0.75\n3,3,1/2\n",
                "thicknesses, which cannot share a bin: \"3/4\" and \"1/2\";",
            ),
            ("w,h,Board\n1,1,Oak\n2,2,MDF 18\n", "several materials"),
            ("w,h,Wood type\n1,1,ash\n2,2,elm\n", "several materials"),
            ("Material: Ash\nw,h\n1,1\nMaterial: Elm\nw,h\n2,2\n", "\"Ash\" and \"Elm\""),
            ("w,h\n18 mm plywood\n1,1\n6 mm MDF\n2,2\n", "\"18 mm plywood\" and \"6 mm MDF\""),
        ],
    );
    assert_refuses(
        "9x9 material=ash",
        &[
            (LIST, "several thicknesses, which cannot share a bin: \"Ash 18\" and \"Ash 6\";"),
            ("w,h\n1,1\n", "names no material"),
            ("w,h,material\n1,1,Ash veneer\n", "no material \"ash\", only \"Ash veneer\""),
        ],
    );
}

#[test]
fn a_material_is_picked_by_its_name_its_thickness_or_both() {
    for (name, items) in
        [("ash 18", "1×1, 4×4"), ("Ash, 6 mm", "2×2"), ("6", "2×2"), ("e\u{301}lan  PLY", "3×3")]
    {
        assert_reads(&format!("9x9 material={name}"), &[(LIST, items)]);
    }
    let offered = preview(LIST.as_bytes(), Path::new("-"), &options("")).unwrap().materials;
    assert_eq!(offered, ["Ash 18", "Ash 6", "Élan ply"]);
}

#[test]
fn only_rows_that_are_packed_count() {
    assert_reads(
        "",
        &[
            ("w,h,qty,material\n1,1,1,ash\n2,2,0,elm\n", "1×1"),
            ("Oak bookcase\nw,h,Edge material\n1,1,pvc\n2,2,abs\n", "1×1, 2×2"),
        ],
    );
    let with_hardware = "part,w,h,qty,material\na,1,1,1,ash\nknob,,,4,brass\n";
    assert_reads("9x9 material=ash", &[(with_hardware, "1×1 a")]);
    assert_refuses("9x9 material=brass", &[(with_hardware, "line 3: the row has no sizes")]);
}

#[test]
fn a_row_with_no_material_is_named() {
    assert_warns(
        "",
        &[("w,h,material\n1,1,ash\n2,2,\n", "line 3 was taken to be of the list's only material")],
    );
    assert_warns(
        "9x9 material=ash",
        &[("w,h,material\n1,1,ash\n2,2,\n3,3,elm\n", "line 3 was left out")],
    );
}

#[test]
fn other_columns_that_may_tell_materials_apart_are_named() {
    assert_warns(
        "",
        &[
            (
                "w,h,Material,Colour\n1,1,mfc,white\n2,2,mfc,black\n",
                "\"Colour\" was ignored: its rows differ",
            ),
            (
                "w,h,Material type,Material name\n1,1,solid,ash\n2,2,sheet,ash\n",
                "\"Material type\" was ignored",
            ),
            ("w,h,Colour\n1,1,white\n2,2,black\n", ""),
        ],
    );
}
