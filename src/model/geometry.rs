//! Exact sizes, points and half-open rectangles. The origin is at the bottom left.

/// A distance, as a whole number of whatever unit the problem uses.
pub type Length = i64;

/// A product of two lengths. It is wide enough to add up every item of the largest problem.
pub type Area = i128;

/// One of the two directions of the bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub const BOTH: [Axis; 2] = [Axis::Horizontal, Axis::Vertical];
}

/// A width and a height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size {
    /// The extent along x.
    pub width: Length,
    /// The extent along y.
    pub height: Length,
}

impl Size {
    /// A size, width first.
    pub const fn new(width: Length, height: Length) -> Self {
        Self { width, height }
    }

    pub(crate) fn area(self) -> Area {
        Area::from(self.width) * Area::from(self.height)
    }

    pub(crate) fn turned(self) -> Self {
        Self::new(self.height, self.width)
    }

    pub(crate) fn turned_if(self, turn: bool) -> Self {
        if turn { self.turned() } else { self }
    }

    pub(crate) fn grown(self, by: Length) -> Self {
        Self::new(self.width + by, self.height + by)
    }

    pub(crate) fn fits_in(self, other: Size) -> bool {
        self.width <= other.width && self.height <= other.height
    }

    /// The lesser width and the lesser height.
    pub(crate) fn least(self, other: Size) -> Self {
        Self::new(self.width.min(other.width), self.height.min(other.height))
    }

    /// The greater width and the greater height.
    pub(crate) fn most(self, other: Size) -> Self {
        Self::new(self.width.max(other.width), self.height.max(other.height))
    }

    pub(crate) fn is_square(self) -> bool {
        self.width == self.height
    }

    /// The size as seen with `axis` taking the place of x.
    pub(crate) fn facing(self, axis: Axis) -> Self {
        self.turned_if(axis == Axis::Vertical)
    }
}

/// Points are ordered left-most first, then lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub x: Length,
    pub y: Length,
}

impl Point {
    pub const fn new(x: Length, y: Length) -> Self {
        Self { x, y }
    }
}

/// The region `[x, right) × [y, top)`, so two rectangles may touch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rect {
    pub x: Length,
    pub y: Length,
    pub right: Length,
    pub top: Length,
}

impl Rect {
    pub fn new(corner: Point, size: Size) -> Self {
        let Point { x, y } = corner;
        Self { x, y, right: x + size.width, top: y + size.height }
    }

    pub fn at_origin(size: Size) -> Self {
        Self::new(Point::default(), size)
    }

    pub fn corner(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub fn width(self) -> Length {
        self.right - self.x
    }

    pub fn height(self) -> Length {
        self.top - self.y
    }

    pub fn size(self) -> Size {
        Size::new(self.width(), self.height())
    }

    pub fn area(self) -> Area {
        self.size().area()
    }

    pub fn is_empty(self) -> bool {
        self.right <= self.x || self.top <= self.y
    }

    pub fn transposed(self) -> Self {
        Self { x: self.y, y: self.x, right: self.top, top: self.right }
    }

    /// The rectangle as seen with `axis` taking the place of x. Doing it twice undoes it.
    pub fn facing(self, axis: Axis) -> Self {
        if axis == Axis::Vertical { self.transposed() } else { self }
    }

    /// Grown to the right and upward, or shrunk when `by` is negative.
    pub fn grown(self, by: Length) -> Self {
        Self { right: self.right + by, top: self.top + by, ..self }
    }

    /// Flipped left to right, within a bin of this width.
    pub fn mirrored(self, width: Length) -> Self {
        Self { x: width - self.right, right: width - self.x, ..self }
    }

    pub fn with_x(self, x: Length) -> Self {
        Self { x, right: x + self.width(), ..self }
    }

    pub fn shares_columns(self, other: Rect) -> bool {
        self.x < other.right && other.x < self.right
    }

    pub fn shares_rows(self, other: Rect) -> bool {
        self.y < other.top && other.y < self.top
    }

    pub fn overlaps(self, other: Rect) -> bool {
        self.shares_columns(other) && self.shares_rows(other)
    }

    pub fn covers(self, point: Point) -> bool {
        self.x <= point.x && point.x < self.right && self.y <= point.y && point.y < self.top
    }

    pub fn is_inside(self, bin: Size) -> bool {
        self.x >= 0 && self.y >= 0 && self.right <= bin.width && self.top <= bin.height
    }

    /// Whether `other` touches this rectangle's left side along a positive length.
    pub fn leans_on(self, other: Rect) -> bool {
        other.right == self.x && self.shares_rows(other)
    }

    /// Whether `other` touches this rectangle's underside along a positive length.
    pub fn stands_on(self, other: Rect) -> bool {
        self.transposed().leans_on(other.transposed())
    }

    /// The part that lies in both; it is empty if they do not overlap.
    pub fn intersection(self, other: Rect) -> Rect {
        Rect {
            x: self.x.max(other.x),
            y: self.y.max(other.y),
            right: self.right.min(other.right),
            top: self.top.min(other.top),
        }
    }

    /// What is left without `hole`, which must overlap it, as disjoint pieces.
    pub fn without(self, hole: Rect) -> impl Iterator<Item = Rect> {
        let hole = self.intersection(hole);
        [
            Rect { right: hole.x, ..self },
            Rect { y: self.y, top: hole.y, ..hole },
            Rect { y: hole.top, top: self.top, ..hole },
            Rect { x: hole.right, ..self },
        ]
        .into_iter()
        .filter(|piece| !piece.is_empty())
    }
}

/// Where an item lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Placement {
    /// The left edge.
    pub x: Length,
    /// The bottom edge; y points up.
    pub y: Length,
    /// The item lies turned by 90°, with its height along x.
    pub rotated: bool,
}

impl Placement {
    /// A placement with the item's bottom-left corner at (`x`, `y`).
    pub const fn new(x: Length, y: Length, rotated: bool) -> Self {
        Self { x, y, rotated }
    }

    /// The placement that makes an item of this size cover `rect`.
    pub(crate) fn covering(rect: Rect, size: Size) -> Self {
        Self::new(rect.x, rect.y, rect.size() != size)
    }

    /// What an item of this size covers here.
    pub(crate) fn rect(self, size: Size) -> Rect {
        Rect::new(Point::new(self.x, self.y), size.turned_if(self.rotated))
    }
}
