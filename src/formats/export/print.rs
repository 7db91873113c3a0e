//! Converts the SVG drawing to a PNG or a PDF.

use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::{tiny_skia, usvg};

use super::error::ExportError;
use crate::formats::FONTS;

/// How many pixels of the PNG there are to one point (1/72 inch) of the page. This makes 180 to the
/// inch.
const SHARPNESS: f32 = 2.5;

/// Parses the drawing, with the fonts that its text needs.
fn parse(svg: &str) -> Result<usvg::Tree, ExportError> {
    let mut options = usvg::Options::default();
    FONTS.into_iter().for_each(|font| options.fontdb_mut().load_font_data(font.into()));
    // The built-in font covers Latin, Greek and Cyrillic. Loading the system's fonts is slow, so it
    // is done only if the text has another script.
    if svg.contains(|c| c > '\u{52f}' && c != '…') {
        options.fontdb_mut().load_system_fonts();
    }
    usvg::Tree::from_str(svg, &options).map_err(ExportError::encoding)
}

/// The page's width and height in points. usvg reports them in pixels of 1/96 inch.
fn points(tree: &usvg::Tree) -> (f32, f32) {
    (tree.size().width() * 0.75, tree.size().height() * 0.75)
}

pub fn png(svg: &str) -> Result<Vec<u8>, ExportError> {
    let tree = parse(svg)?;
    let (width, height) = points(&tree);
    let pixmap = tiny_skia::Pixmap::new(
        (width * SHARPNESS).round() as u32,
        (height * SHARPNESS).round() as u32,
    );
    let (mut pixmap, scale) = (pixmap.ok_or(ExportError::EmptyPage)?, 0.75 * SHARPNESS);
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(ExportError::encoding)
}

pub fn pdf(svg: &str) -> Result<Vec<u8>, ExportError> {
    let tree = parse(svg)?;
    let (width, height) = points(&tree);
    let size = krilla::geom::Size::from_wh(width, height).ok_or(ExportError::EmptyPage)?;
    let mut document = krilla::Document::new();
    let mut page = document.start_page_with(krilla::page::PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(&tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    document.finish().map_err(ExportError::Pdf)
}
