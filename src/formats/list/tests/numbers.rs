//! Tests of the ways in which a list's cells write numbers.

use crate::formats::reading::{assert_reads, assert_refuses, assert_warns, read, sizes};

#[test]
fn numbers_are_read_as_people_write_them() {
    for (text, expected) in [
        ("w,h\n23 1/2,3/4\n23-1/8,11½\n", "23.5×0.75 23.125×11.5"),
        ("w,h\n600 mm,20mm\n", "600×20"),
        ("Width in inches,height_in\n\"23 1/2\"\"\",4 in\n", "23.5×4"),
        ("part;w;h\n;mm;mm\na;1 200;1'300,5\n", "1200×1300.5"),
        ("w,h\n\"1,200.5\",\"2,440\"\n", "1200.5×2440"),
        ("w;h\n1.200,5;2.440\n31,875;1.000.000\n", "1200.5×2440 31.875×1000000"),
        ("w,h\n31.875,2\n", "31.875×2"),
        ("Hall cupboard\n\n3,4\n", "4×3"),
        ("Länge;Breite;Anzahl\n3;4;2\n;;2\n", "4×3 4×3"),
        ("part,w,h,qty\na,1,2,1\nTotal pieces,,,1\n", "1×2"),
        ("qty,w,h,part\n1,1,2,a\n1,,,Total\n", "1×2"),
        ("w,h\nmm,-\n1,2\n", "1×2"),
        ("\"w\", \"h\"\n\"1\", \"2\"\n", "1×2"),
    ] {
        assert_eq!(sizes(text), expected, "{text}");
    }
}

#[test]
fn what_could_be_misread_is_refused_by_its_row() {
    for (text, expected) in [
        (
            "w,h\r\n600 mm,20\r\n\r\n3,4 cm\r\n",
            "line 4: a size is in \"cm\", but others are in \"mm\"",
        ),
        ("w,h,unit\n1,2,mm\n3,4,inch\n", "line 3: a size is in \"in\""),
        ("W (mm),H\n1,2 in\n", "line 2: a size is in \"in\""),
        ("w,h\nmm,3\n", "line 2: the width must be a number, but is \"mm\""),
        ("w,h\n231/2,3\n", "line 2: the width must be a number"),
        ("w,h\n1 1/0,3\n", "line 2: the width must be a number"),
        ("w,h\n-1/2,3\n", "line 2: the width must be a number"),
        ("w;h\n2,5;1.5\n1.200;1\n", "line 3: the width \"1.200\" could be a decimal"),
        ("Bredde,Høyde\n3,4\n", "line 1: this header does not name both"),
        ("3x4\n5,6\n", "line 2: the size must be two sides"),
    ] {
        let message = read(text, "20x20").unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_rounded_size_may_have_a_tilde() {
    assert_reads("", &[("w;h\n~ 70,5 mm;~3 mm\n≈8;9\n", "70.5×3, 8×9")]);
}

#[test]
fn feet_become_inches_only_beside_inches() {
    assert_reads(
        "",
        &[
            ("w,h\n2' 3 1/2\",1'-0\"\n4',7\"\n", "27.5×12, 48×7"),
            ("w,h\n2ft 3in,0' 9\"\n3'6,5\n", "27×9, 42×5"),
            ("W (ft),H (in)\n2,30\n", "24×30"),
            ("w,h\n4',2'\n", "4×2"),
            ("w;h\n1'300;2\n", "1300×2"),
        ],
    );
    assert_warns("", &[("w,h\n4',7\"\n", "read in inches")]);
    assert_refuses(
        "",
        &[
            ("w,h\n0' 0\",7\"\n", "line 2: the width must be more than 0"),
            ("w,h\n2' 1\",70 mm\n", "use one unit"),
            ("w,h\n999999999',7\"\n", "within the limit"),
        ],
    );
}

#[test]
fn one_cell_may_hold_both_sides() {
    assert_reads(
        "90x20",
        &[
            ("Job,Dimensions,Copies\nx,30 x 40 mm,2\ny,5*6,1\n", "2 of 30×40, 5×6"),
            ("Teil;Maße;Stk\na;30,5×40;2\n", "2 of 30.5×40 a"),
            ("Size (H x W)\n3x4\n", "4×3"),
            ("BxL\n3x14\n", "14×3"),
            ("name,size\nicon,64px x 32px\n", "64×32 icon"),
            ("Part,TxWxL\na,2x40x60\n", "60×40 a"),
            ("Part,Size\na,60x40x2\nb,2 x 50 x 30\n", "60×40 a, 50×30 b"),
            ("3x4,2\n5x6\n", "2 of 3×4, 5×6"),
        ],
    );
    assert_refuses(
        "",
        &[
            ("Item,Size\na,3x4\nb,A4\n", "line 3: the size must be two sides"),
            ("Item,Size\na,30x40x1\nb,30x40x2\n", "several thicknesses"),
        ],
    );
}

#[test]
fn a_count_may_have_a_word_beside_it() {
    assert_reads(
        "",
        &[(
            "w,h,qty\n1,2,2x\n3,4,x3\n5,6,4 pcs\n7,8,2 Stk.\n",
            "2 of 1×2, 3 of 3×4, 4 of 5×6, 2 of 7×8",
        )],
    );
    assert_refuses(
        "",
        &[
            ("w,h,qty\n1,2,2 pairs\n", "line 2: the count must be a whole number"),
            ("w,h,qty\n1,2,2?\n", "line 2: the count must be a whole number"),
            ("w,h,qty\n1,2,0.5\n", "line 2: the count must be a whole number"),
        ],
    );
}
