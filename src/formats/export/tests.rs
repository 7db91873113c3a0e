//! Tests of the exports, and of how they treat files that already exist.

use std::fs;

use super::*;
use crate::document::UNIT;
use crate::formats::{Pixels, ReadOptions, load, read_file, read_picture};
use crate::model::{Budget, Outcome, Size};
use crate::testing::{Dice, for_each_case};

fn open(path: &Path, options: &ReadOptions) -> Document {
    load(&read_file(path).unwrap(), path, options).unwrap().document
}

fn named(name: &str) -> Export {
    Export::all().into_iter().find(|export| export.name == name).unwrap()
}

fn pixels_in(path: &Path) -> Result<Pixels, crate::formats::PictureError> {
    Pixels::decode(&read_picture(path)?, path)
}

/// Writes a random picture into the folder for each name. Returns the folder as a document, packed
/// with a gap and with turning allowed, and the pictures.
fn sprites(dice: &mut Dice, folder: &Path, names: &[&str]) -> (Document, Vec<Pixels>) {
    let picture = |name: &&str| {
        let (width, height) = (1 + dice.index(9), 1 + dice.index(9));
        let rgba = (0..width * height).map(|_| [0; 4].map(|_| dice.index(256) as u8)).collect();
        let picture = Pixels { width, height, rgba };
        fs::write(folder.join(format!("{name}.png")), picture.png().unwrap()).unwrap();
        picture
    };
    let pictures = names.iter().map(picture).collect();
    let options = ReadOptions {
        bin: Some(Size::new(22 * UNIT, 31 * UNIT)),
        gap: Some(2 * UNIT),
        rotate: true,
        columns: None,
    };
    let mut document = open(folder, &options);
    let Outcome::Feasible(packing) =
        crate::solve(&document.problem().unwrap(), &Budget::new().threads(1)).outcome
    else {
        panic!()
    };
    document.adopt(&packing);
    (document, pictures)
}

#[test]
fn every_sprite_is_cut_back_out_of_the_atlas_pixel_for_pixel() {
    let mut turned = 0;
    for_each_case(30, |dice| {
        let folder = tempfile::tempdir().unwrap();
        let (document, pictures) = sprites(dice, folder.path(), &["a", "b", "c", "d", "e", "f"]);
        let path = folder.path().join("atlas.png");
        Export::ATLAS.write(&document, "", &path, None).unwrap();
        let mut atlas = pixels_in(&path).unwrap();
        let index: serde_json::Value =
            serde_json::from_slice(&fs::read(path.with_extension("json")).unwrap()).unwrap();
        let css = fs::read_to_string(path.with_extension("css")).unwrap();
        assert_eq!((index["sprites"].as_array().unwrap().len(), &index["padding"]), (6, &2.into()));
        for (sprite, picture) in index["sprites"].as_array().unwrap().iter().zip(pictures) {
            let [x, y, width, height] =
                ["x", "y", "width", "height"].map(|key| sprite[key].as_u64().unwrap() as usize);
            let mut cut =
                |column, row| std::mem::take(&mut atlas.rgba[(y + row) * atlas.width + x + column]);
            let mut rgba = Vec::new();
            if sprite["rotated"] == true {
                turned += 1;
                (0..width)
                    .rev()
                    .for_each(|column| rgba.extend((0..height).map(|row| cut(column, row))));
            } else {
                (0..height).for_each(|row| rgba.extend((0..width).map(|column| cut(column, row))));
            }
            assert_eq!(rgba, picture.rgba);
            assert!(css.contains(&format!(
                "width: {width}px; height: {height}px; background-position: -{x}px -{y}px;"
            )));
        }
        assert!(atlas.rgba.iter().all(|&pixel| pixel == [0; 4]));
    });
    assert!(turned > 0);
}

#[test]
fn names_stay_text_in_every_export() {
    for_each_case(1, |dice| {
        let folder = tempfile::tempdir().unwrap();
        let (mut document, _) = sprites(dice, folder.path(), &["a", "b", "c"]);
        let names = ["</text><g>&\u{1b}\u{ffff}", "=1+2", "x{}*/"];
        document
            .items
            .iter_mut()
            .zip(names)
            .for_each(|(entry, name)| entry.name = Some(name.into()));
        let written = |export: Export, ending| {
            let path = folder.path().join("out").with_extension(export.ending);
            export.write(&document, names[0], &path, None).unwrap();
            String::from_utf8_lossy(&fs::read(path.with_extension(ending)).unwrap()).into_owned()
        };
        let svg = written(named("SVG"), "svg");
        assert!(svg.contains("&lt;/text&gt;&lt;g&gt;&amp;") && !svg.contains("<g>"));
        assert!(written(named("CSV"), "csv").contains("\n\"'=1+2\","));
        assert!(
            written(Export::ATLAS, "css").contains(".sprite-x\\00007b\\00007d\\00002a\\00002f {")
        );
        assert!(written(Export::PDF, "pdf").contains("/Count 1"));
        assert!(written(named("PNG"), "png").contains("IEND"));
    });
}

#[test]
fn an_atlas_that_cannot_be_written_whole_replaces_nothing() {
    for_each_case(1, |dice| {
        let folder = tempfile::tempdir().unwrap();
        let (document, _) = sprites(dice, folder.path(), &["a"]);
        let [png, json, css] =
            ["png", "json", "css"].map(|ending| folder.path().join("out").with_extension(ending));
        [&png, &json].into_iter().for_each(|path| fs::write(path, "old").unwrap());
        let write = |path: &Path, source| {
            Export::ATLAS.write(&document, "", path, source).unwrap_err().to_string()
        };
        assert!(write(&png, Some(&*json)).contains("out.json, which it is made from"));
        assert!(write(&folder.path().join("a.png"), None).contains("a.png, which it is made from"));
        fs::create_dir(css).unwrap();
        assert!(write(&png, None).contains("cannot be written"));
        assert_eq!([png, json].map(|path| fs::read_to_string(path).unwrap()), ["old"; 2]);
    });
}

#[test]
fn pictures_are_still_found_after_saving_to_another_folder() {
    for_each_case(1, |dice| {
        let (folder, other) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let (document, pictures) = sprites(dice, folder.path(), &["a"]);
        let path = other.path().join("out.csv");
        named("CSV").write(&document, "", &path, None).unwrap();
        let image = open(&path, &ReadOptions::default()).items[0].image.clone().unwrap();
        assert!(image.written.starts_with(".."));
        assert_eq!(pixels_in(&image.path).unwrap(), pictures[0]);
    });
}

#[test]
fn an_atlas_is_made_from_pictures_in_memory() {
    let picture = Pixels { width: 2, height: 1, rgba: vec![[1, 2, 3, 4], [5, 6, 7, 8]] };
    let json = br#"{"bin": {"width": 2, "height": 1},
        "items": [{"width": 2, "height": 1, "x": 0, "y": 0, "image": "nowhere.png"}]}"#;
    let document = &load(json, Path::new("-"), &ReadOptions::default()).unwrap().document;
    let (path, pictures) = (Path::new("out.png"), &|_: &Path| Ok(picture.png().unwrap()));
    let files =
        Export::ATLAS.files(&ExportRequest { document, title: "", path, pictures }).unwrap();
    let names = Vec::from_iter(files.iter().map(|file| file.path.to_str().unwrap()));
    assert_eq!(names, ["out.png", "out.json", "out.css"]);
    assert_eq!(Pixels::decode(&files[0].bytes, path).unwrap(), picture);
}
