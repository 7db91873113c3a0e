//! Tests of which column is taken for what.

use crate::formats::Columns;
use crate::formats::reading::{assert_reads, assert_refuses, assert_warns, read};

#[test]
fn a_count_is_known_by_its_words() {
    for title in [
        "Qty Required",
        "QTY.",
        "Q'ty",
        "Order quantity",
        "No. of pieces",
        "# of parts",
        "No. off",
        "No. req'd",
        "Qty to make",
        "partCount",
        "Units",
        "Stückzahl",
        "Gesamtanzahl",
        "Stk.",
        "Menge gesamt",
        "Qté",
        "Nb",
        "Nombre de pièces",
        "Cant.",
        "Nº de piezas",
        "Unidades",
        "Q.tà",
        "N. pezzi",
        "Qtde",
        "Peças",
        "Aantal stuks",
    ] {
        assert_reads("", &[(format!("w,h,{title}\n1,2,3\n"), "3 of 1×2")]);
    }
}

#[test]
fn what_only_looks_like_a_count_is_not_one() {
    for title in [
        "Qty in stock",
        "Hole count",
        "Discount",
        "Part No",
        "Stück-Nr.",
        "Unit",
        "Qty per sheet",
        "Unit price",
        "Antal",
    ] {
        let text = format!("w,h,{title}\n1,2,3\n");
        assert_reads("", &[(&text, "1×2")]);
        assert_warns("", &[(&text, "if it is the count")]);
    }
    assert_reads(
        "",
        &[
            ("w,h,Amount,Qty\n1,2,40,3\n", "3 of 1×2"),
            ("w,h,Qty per unit,Total qty\n1,2,2,6\n", "6 of 1×2"),
            ("Nombre,Ancho,Alto\n7,1,2\n", "1×2 7"),
            ("Nombre,Largeur,Hauteur\n7,1,2\n", "7 of 1×2"),
            ("Pièces,Largeur,Hauteur\nporte,1,2\n", "1×2 porte"),
        ],
    );
    assert_warns(
        "",
        &[
            ("w,h,qty,Total qty\n1,2,2,6\n", "\"Total qty\" was ignored: \"qty\" is the count"),
            ("w,h,Pane count\n1,2,2\n", "\"Pane count\" was taken for the count"),
            ("w,h,qty,Pos\n1,2,2,1\n", ""),
            ("w,h,x,y\n1,2,0.5,0.5\n", "a list does not place items"),
        ],
    );
    assert_refuses(
        "",
        &[("w,h,qty,count\n1,2,3,4\n", "\"qty\" and \"count\" both give the count")],
    );
}

#[test]
fn seven_languages_are_understood() {
    for header in [
        "Part name;Quantity;Cut length;Cut width;Thk;Material;Grain;Active",
        "Bauteil;Stück;Zuschnittlänge;Zuschnittbreite;Stärke;Werkstoff;Maserung;Aktiv",
        "Pièce;Nombre;Long. brute;Larg. brute;Ép.;Matériau;Sens du fil;Actif",
        "Pieza;Uds.;Largo;Ancho;Espesor;Material;Veta;Activo",
        "Descrizione;Quantità;Lunghezza grezza;Larghezza grezza;Spessore;Materiale;Venatura;Attivo",
        "Peça;Qtd;Comprimento (mm);Largura (mm);Espessura;Material;Veio;Ativo",
        "Omschrijving;Aantal;Zaaglengte;Zaagbreedte;Dikte;Materiaal;Nerfrichting;Actief",
    ] {
        let text = format!(
            "{header}\na;2;70;30;4;ash;1;1\nb;1;9;9;4;ash;0;0\nc;1;8;8;4;elm;0;1\nd;1;7;7;5;ash;0;1\n"
        );
        assert_reads("90x50 material=ash 4", &[(text, "2 of 70×30 a stays")]);
    }
}

#[test]
fn raw_sizes_beat_finished_ones_and_edges_are_no_sizes() {
    assert_reads(
        "90x50",
        &[
            ("Finished L,Finished W,Rough L,Rough W\n8,4,9,5\n", "9×5"),
            ("Length,Width,Length (raw),Width (raw)\n8,4,9,5\n", "9×5"),
            ("Fertiglänge;Fertigbreite;Rohlänge;Rohbreite\n8;4;9;5\n", "9×5"),
            ("Longitud;Anchura;Longitud en bruto;Anchura en bruto\n8;4;9;5\n", "9×5"),
            ("l;L\n4;8\n", "8×4"),
            ("C (mm);L (mm)\n8;4\n", "8×4"),
            ("Length,Width,Raw length,Raw width\n8,4,,\n", "8×4"),
            ("Edge length,Length,Width,Width 2,L1,W1\n30,8,4,1,1,1\n", "8×4"),
            ("Glass width,Glass height\n8,4\n", "8×4"),
            ("Glasbreite;Glashöhe\n8;4\n", "8×4"),
            ("Sheet width,Sheet height,Width,Height\n90,50,8,4\n", "8×4"),
            ("Width(W),Height(H)\n8,4\n", "8×4"),
        ],
    );
}

#[test]
fn a_length_lies_along_the_longer_side_of_the_bin() {
    let list = "Width,Length\n3,7\n";
    assert_reads("9x8", &[(list, "7×3"), ("Length,Height\n3,7\n", "3×7")]);
    assert_reads("8x9", &[(list, "3×7"), ("Length,Height\n3,7\n", "3×7")]);
    assert_reads("9x9", &[(list, "3×7")]);
    assert_reads("9x8 columns=length,width", &[("7,3\n", "7×3")]);
}

#[test]
fn a_third_dimension_is_a_thickness() {
    assert_reads(
        "90x50",
        &[
            ("L,W,H\n70,30,2\n1,20,2\n", "70×30, 1×20"),
            ("Length,Width,Height\n70,2,30\n", "70×30"),
            ("Width,Height,Length\n30,70,2\n", "30×70"),
            ("Width,Height,Depth\n30,70,2\n", "30×70"),
            ("Width,Depth\n30,70\n", "30×70"),
            ("Width,Height,Cable length\n30,70,100\n30,70,200\n", "2 of 30×70"),
        ],
    );
    assert_refuses(
        "",
        &[
            ("Länge;Breite;Höhe\n70;30;2\n70;30;3\n", "several thicknesses"),
            ("B;H;T\n70;30;2\n70;30;3\n", "several thicknesses"),
        ],
    );
    assert_warns("", &[("Width,Height,Length,Thickness\n3,7,9,1\n", "\"Length\" was ignored")]);
}

#[test]
fn a_name_is_preferred_to_a_number() {
    assert_reads(
        "",
        &[
            ("Item,Description,w,h\n1,door,1,2\n2,lid,3,4\n", "1×2 door, 3×4 lid"),
            ("Part #,w,h\n17,1,2\n", "1×2 17"),
            ("Description,Name,w,h\nlong,door,1,2\n", "1×2 door"),
            ("Material name,Customer name,Part,w,h\nash,Lee,door,1,2\n", "1×2 door"),
        ],
    );
}

#[test]
fn turning_and_grain_are_read() {
    assert_reads(
        "",
        &[
            ("w,h,Rotation allowed\n1,2,Yes\n3,4,N\n5,6,\n", "1×2 turns, 3×4 stays, 5×6"),
            ("w,h,drehbar\n1,2,ja\n3,4,nein\n", "1×2 turns, 3×4 stays"),
            ("w,h,Lock rotation\n1,2,TRUE\n3,4,FALSE\n", "1×2 stays, 3×4 turns"),
            ("w,h,No rotate\n1,2,x\n", "1×2 stays"),
            ("w,h,Can't turn\n1,2,1\n", "1×2 stays"),
            ("w,h,Ignore grain\n1,2,yes\n", "1×2 turns"),
            (
                "w,h,grain_direction\n1,2,L\n3,4,none\n5,6,längs\n7,8,any\n",
                "1×2 stays, 3×4 turns, 5×6 stays, 7×8 turns",
            ),
            ("w,h,Grain,Can rotate\n1,2,yes,yes\n3,4,no,no\n", "1×2 stays, 3×4 stays"),
        ],
    );
    assert_warns(
        "",
        &[
            ("w,h,Can rotate\n1,2,IfNoGrain\n", "line 2 was left to --rotate"),
            ("w,h,Grain\n1,2,across\n", "swap the sides"),
        ],
    );
}

#[test]
fn rows_can_be_switched_off() {
    assert_reads(
        "",
        &[
            ("w,h,Include\n1,2,Y\n3,4,n\n5,6,\n", "1×2, 5×6"),
            ("w,h,Skip\n1,2,\n3,4,x\n", "1×2"),
            ("w;h;Actif\n1;2;VRAI\n;;FAUX\n", "1×2"),
            ("w,h,Include edging\n1,2,false\n", "1×2"),
            ("w,h,Use\n1,2,door\n", "1×2"),
        ],
    );
    assert_refuses(
        "",
        &[(
            "w,h,Enabled\n1,2,yes\n3,4,maybe\n",
            "line 3: the column \"Enabled\" must say yes or no",
        )],
    );
}

#[test]
fn the_users_columns_come_first_and_the_titles_say_the_rest() {
    assert_reads(
        "9x9 columns=width,height",
        &[
            ("A1,A2,Dicke\n3,4,18\n", "3×4"),
            ("Bredde,Høyde,Tykkelse\n3,4,18\n", "3×4"),
            ("Bredde,Høyde,Antall\n3,4,2\n", "2 of 3×4"),
            ("Bredde,Høyde,Merknad\n3,4,hvit\nBredde,Høyde,Merknad\n5,6,\n", "3×4, 5×6"),
            ("a,b,Price,Qty\n3,4,18,2\n", "2 of 3×4"),
            ("h,w,qty,count\n3,4,2,2\n", "2 of 3×4"),
        ],
    );
    assert_refuses(
        "9x9 columns=width,height",
        &[("a,b,Material\n3,4,ash\n3,4,elm\n", "several materials")],
    );
    assert_reads("9x9 columns=width,height,_", &[("w,h,Material\n3,4,ash\n3,4,elm\n", "2 of 3×4")]);
    assert_reads(
        "9x9 columns=name,width,height",
        &[("a,3,4,white\n", "3×4 a"), (",a,3,4\n", "3×4 a")],
    );
    for wrong in ["width", "width,height,colour", "width,height,qty,count", "size,width"] {
        assert!(wrong.parse::<Columns>().is_err(), "{wrong}");
    }
}

#[test]
fn the_summary_says_how_the_list_was_read() {
    let summary = |text| read(text, "9x9").unwrap().summary.unwrap();
    assert_eq!(
        summary("W,H,Qty,Note\n1,2,3,a\n4,5,0,b\n"),
        "read 1 row as 3 items: width from \"W\", height from \"H\" and count from \"Qty\"; \"Note\" was ignored; left out 1 row with a count of 0 (line 3)"
    );
    assert!(summary("1,2\n").ends_with("its columns were read as height,width,count"));
}
