//! Converts the SVG drawing to a PNG or a PDF.

use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::{tiny_skia, usvg};

use super::error::ExportError;

/// How many pixels of the PNG there are to an inch of the page.
const DPI: f32 = 180.0;
const POINTS_PER_INCH: f32 = 72.0;
const METRES_PER_INCH: f32 = 0.0254;

/// The page's width and height in points. usvg reports them in pixels of 1/96 inch.
fn points(tree: &usvg::Tree) -> (f32, f32) {
    (tree.size().width() * 0.75, tree.size().height() * 0.75)
}

pub fn png(tree: &usvg::Tree) -> Result<Vec<u8>, ExportError> {
    let ((width, height), sharpness) = (points(tree), DPI / POINTS_PER_INCH);
    let pixmap = tiny_skia::Pixmap::new(
        (width * sharpness).round() as u32,
        (height * sharpness).round() as u32,
    );
    let (mut pixmap, scale) = (pixmap.ok_or(ExportError::EmptyPage)?, 0.75 * sharpness);
    resvg::render(tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    encode(pixmap).map_err(ExportError::encoding)
}

/// Encodes the page with its resolution, so that it prints at the size of A4.
fn encode(pixmap: tiny_skia::Pixmap) -> Result<Vec<u8>, png::EncodingError> {
    let (mut bytes, per_metre) = (Vec::new(), (DPI / METRES_PER_INCH).round() as u32);
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgba);
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixmap.take_demultiplied())?;
    writer.finish()?;
    Ok(bytes)
}

pub fn pdf(tree: &usvg::Tree) -> Result<Vec<u8>, ExportError> {
    let (width, height) = points(tree);
    let size = krilla::geom::Size::from_wh(width, height).ok_or(ExportError::EmptyPage)?;
    let mut document = krilla::Document::new();
    let mut page = document.start_page_with(krilla::page::PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(tree, size, SvgSettings::default());
    surface.finish();
    page.finish();
    document.finish().map_err(ExportError::Pdf)
}
