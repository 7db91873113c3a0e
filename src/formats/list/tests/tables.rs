//! Tests of the shapes that tables have.

use std::fs;

use crate::document::UNIT;
use crate::formats::reading::{assert_reads, assert_refuses, assert_warns, items, options, read};
use crate::formats::{load, read_file};
use crate::wording::words;

#[test]
fn a_header_may_be_repeated_or_change() {
    assert_reads(
        "",
        &[
            ("w,h,qty\n1,2,2\nW,H,QTY\n3,4,1\n", "2 of 1×2, 3×4"),
            ("Doors\nw,h,qty\n1,2,2\n,,2\n\nShelves\nqty,h,w\n3,4,5\n", "2 of 1×2, 3 of 5×4"),
            ("part,w,h\nDoors,,\na,1,2\nLids,,\nb,3,4\nAll sizes in mm\n", "1×2 a, 3×4 b"),
        ],
    );
    assert_warns("", &[("w,h\n1,2\nLids\n3,4\n", "line 3 was skipped as a heading")]);
}

#[test]
fn a_header_may_have_two_rows() {
    assert_reads(
        "90x50",
        &[
            ("Part,Size (mm),,Qty\n,Width,Height,\na,1,2,3\n", "3 of 1×2 a"),
            (",Finished,,Rough,\nQty,Length,Width,Length,Width\n2,8,4,9,5\n", "2 of 9×5"),
            ("Length,,Width,\nnet,gross,net,gross\n8,9,4,5\n", "9×5"),
            ("Size,,Edging,,\nL,W,L,W,Qty\n8,4,1,2,3\n", "3 of 8×4"),
            ("Width,Height,Qty\nBreite,Höhe,Anzahl\n1,2,3\n", "3 of 1×2"),
            ("Part,Width,Height,Qty\n,(mm),(mm),pcs\na,1,2,3\n", "3 of 1×2 a"),
            ("Part,Width,Height\n,-,-\na,1,2\n", "1×2 a"),
            ("Material,Ash\n,Width,Height\n0,1,2\n1,3,4\n", "1×2, 3×4"),
            (
                "Part,Size,,Qty\n,W,H,\na,1,2,3\nPart,Size,,Qty\n,W,H,\nb,4,5,2\n",
                "3 of 1×2 a, 2 of 4×5 b",
            ),
        ],
    );
}

#[test]
fn a_list_may_begin_anywhere() {
    assert_reads(
        "",
        &[
            (",,\n,3,4,2\n,5,6,\n", "2 of 4×3, 6×5"),
            (",Hall\n,w,h\n,3,4\n", "3×4"),
            ("Order,1042,2026\nw,h\n3,4\n", "3×4"),
            ("A,B,C,D,E,F,G,H\nw,h\n3,4\n", "3×4"),
            ("```csv\nw,h\n3,4\n```\n", "3×4"),
            ("| w | h |\n|---|--:|\n| 3 | 4 |\n", "3×4"),
            ("Sep=;\nw;h\n3;4\n", "3×4"),
        ],
    );
    assert_reads("9x9 columns=width,height", &[(",3,4\n", "3×4")]);
    assert_warns("", &[("Kerf,3\nw,h\n3,4\n", "line 1 was not read")]);
    assert_refuses("", &[("```\nw,h\n3,x\n```", "line 3: the height")]);
}

#[test]
fn stock_is_no_item_and_gives_the_bin() {
    for text in [
        "w,h\n3,4\n\nStock\nw,h,qty\n90,50,2\n",
        "Lager\nBreite;Höhe\n90;50\n\nTeile\nBreite;Höhe\n3;4\n",
        "Pièces\nlargeur,hauteur\n3,4\nPanneaux\nlargeur,hauteur\n90,50\n",
        "w,h\n3,4\nAvailable sheets\n90,50\n",
        "Sheet length,Sheet width\n90,50\nw,h\n3,4\n",
        "Type,w,h\nsheet,90,50\npart,3,4\n",
        "w,h,material\n3,4,ash\nStock\nw,h,material\n90,50,ash\n70,70,elm\n",
    ] {
        let loaded = read(text, "").unwrap_or_else(|why| panic!("{text}: {why}"));
        let found = (items(&loaded.document), words::size(loaded.document.bin));
        assert_eq!(found, ("3×4".into(), "90×50".into()), "{text}");
        assert!(loaded.warnings[0].contains("taken for stock"), "{text}");
    }
    assert_reads(
        "",
        &[
            ("Parts,,,Stock,\nw,h,,w,h\n3,4,,90,50\n", "3×4"),
            ("w,h\n3,4\nVarasto\nw,h\n20,20\n", "3×4"),
            ("w,h\n3,4\nBack\n20,20\n", "3×4, 20×20"),
            ("part,w,h\na,3,4\nFull sheet,20,20\n", "3×4 a"),
            ("part,w,h,qty\na,3,4,1\nMaterial,w,h,In stock\nash,90,50,4\n", "3×4 a"),
            ("Stock to cut from\nw,h\n90,50\nCut list\nw,h\n3,4\n", "3×4"),
            ("Type,w,h\nsheet,3,4\npanel,5,6\n", "3×4, 5×6"),
            ("Doors\nw,h\n3,4\nPanels\nw,h\n5,6\n", "3×4, 5×6"),
            ("Boards\nw,h\n3,4\nSheet goods\nw,h\n5,6\n", "3×4, 5×6"),
            ("Type,w,h\nstock,3,4\ncustom,5,6\n", "3×4, 5×6"),
        ],
    );
    assert_refuses("rotate", &[("w,h\n3,4\nStock\n9,5\n8,8\n", "several sizes, 9×5 and 8×8")]);
}

#[test]
fn rows_may_begin_with_keys() {
    let text = "N,Hall\nK,0.5\n@,Length,Width,Quantity\nS,90,50,\nP,7,3,2,lid,y\nP,6,2,1\n";
    let document = read(text, "").unwrap().document;
    assert_eq!(items(&document), "2 of 7×3 lid turns, 6×2");
    assert_eq!((words::size(document.bin), document.gap), ("90×50".into(), UNIT / 2));
    assert_reads(
        "9x9 columns=name,width,height,count",
        &[("P,1,2,1\nQ,3,4,1\nS,5,6,1\n", "1×2 P, 3×4 Q, 5×6 S")],
    );
}

#[test]
fn a_count_of_zero_and_a_total_are_no_items() {
    assert_reads(
        "",
        &[
            ("part,w,h,qty\na,1,2,0\nb,,,0\nc,0,0,0.0\nd,3,4,1\n", "3×4 d"),
            ("naam,w,h,aantal\na,1,2,2\nTotaal,1,2,2\n", "2 of 1×2 a"),
            ("No,part,w,h\n1,a,1,2\n2,,,\n3,,,\n", "1×2 a"),
            ("part,w,h\na,1,2\nTotal area,,2\nKerf 3 mm on a sheet of 90 x 50\n", "1×2 a"),
            ("part,w,h\nSummer seat,1,2\n", "1×2 Summer seat"),
        ],
    );
}

#[test]
fn a_refusal_names_the_real_cause() {
    assert_refuses(
        "",
        &[
            ("w,h,name\n1,2,\"lid\n3,4,base\n", "line 2: a quote opens a cell"),
            ("w,h,name\n1,2,\"lid\n3,4,\"base\"\n", "line 2: a quote opens a cell"),
            ("w,h,name\n1,2,\"lid\n3,4,base 9\"\n5,6,top\n", "line 2: a quote opens a cell"),
            ("\"w,h\n1,2\n", "line 1: a quote opens a cell"),
            ("Hall\nw,h,qty\n", "no items: the header in line 2 has no rows"),
            ("w,h,qty\n1,2,0\n", "no items: the list has only 1 row with a count of 0"),
            ("Item,Colour,Qty\nlid,red,2\n", "line 1: this header does not name both"),
            ("Item,Colour,Qty\n", "line 1: this header does not name both"),
            ("Item,Size,Qty\nflyer,A5,2\n", "line 2: the size must be two sides"),
            ("Item,Size,Qty\n", "there are no items"),
            (
                "part,w,h,qty\na,1,2,1\nHardware\nItem,Qty\nknob,4\n",
                "line 4: this row has no sizes in it",
            ),
            ("part,w,,h,\n,ft,in,ft,in\na,5,4,1,6\n", "both give the height"),
            (",,\n,,\n", "there are no items"),
            ("Hello\n", "there are no items"),
            ("lid,3,4\n", "line 1: the list has no header"),
            ("lid,3,4,2\n", "line 1: the list has no header"),
            ("w h\n3 4\n", "is one cell"),
            ("1,2\nw,h\n3,4\n", "line 1: this row of numbers lies above the header"),
            ("part,w,h,qty\na,1,2,1\nb,,,2\n", "line 3: the row has no sizes"),
            ("part,w,h\na,1,2\nb;3;4\n", "line 3"),
            ("part,w,h\na,tbd,tbd\nb,3,4\n", "line 2: the height must be a number"),
        ],
    );
    assert_reads("", &[("w,h,name\n1,2,\"a \"\"b\"\",\nc\"\n", "1×2 a \"b\",\nc")]);
}

#[test]
fn a_list_of_items_finds_its_bins_and_defects_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let open = |name: &str, words: &str| {
        let path = folder.path().join(name);
        load(&read_file(&path).unwrap(), &path, &options(words))
    };
    write("a_items.csv", "ID,WIDTH,HEIGHT,PROFIT,COPIES\n0,3,4,50,2\n");
    write("a_bins.csv", "ID,WIDTH,HEIGHT,LEFT_TRIM\n0,9,8,1\n1,9,8,1\n");
    write("a_defects.csv", "ID,BIN,X,Y,WIDTH,HEIGHT\n0,0,1,0,2,1\n1,1,5,5,1,1\n");
    for name in ["a_items.csv", "a_bins.csv"] {
        let loaded = open(name, "").unwrap();
        let document = loaded.document;
        assert_eq!(
            (items(&document), words::size(document.bin)),
            ("2 of 3×4".into(), "9×8".into())
        );
        assert_eq!(Vec::from_iter(document.blocked.iter().map(|region| region.rect.x)), [UNIT]);
        assert!(loaded.warnings[0].contains("LEFT_TRIM") && loaded.warnings[1].contains("bin 0"));
    }
    write("a_bins.csv", "ID,WIDTH,HEIGHT\n0,9,8\n1,7,7\n");
    assert!(
        open("a_items.csv", "").unwrap_err().needs_a_bin() && open("a_items.csv", "7x7").is_ok()
    );
    write("a_bins.csv", "ID,WIDTH,HEIGHT\n0,9,x\n");
    let message = open("a_items.csv", "").unwrap_err().to_string();
    assert!(message.starts_with("a_bins.csv, which belongs with it: line 2"), "{message}");
}
