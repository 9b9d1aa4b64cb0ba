//! Shapes on a page that grows downwards.

use askama::Template;

/// In pixels, as are all lengths here.
pub(super) const WIDTH: f64 = 900.0;
pub(super) const MARGIN: f64 = 20.0;
pub(super) const INNER_WIDTH: f64 = WIDTH - 2.0 * MARGIN;
/// A dot of this colour gets an outline.
pub(super) const HOLLOW: &str = "white";
/// The mean width of a letter, as a share of the font's size.
const LETTER: f64 = 0.53;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

/// Rounded to a tenth, which keeps the file short.
pub(super) fn at(x: f64, y: f64) -> Point {
    let [x, y] = [x, y].map(|length| (length * 10.0).round() / 10.0);
    Point { x, y }
}

struct Label {
    at: Point,
    size: f64,
    anchor: &'static str,
    text: String,
}

#[derive(Default, Template)]
#[template(path = "picture.svg", escape = "html")]
pub(crate) struct Canvas {
    title: String,
    /// Where the next panel begins.
    pub(super) bottom: f64,
    pub(super) wires: Vec<(Point, Point)>,
    /// Each with its top left corner, its size and its colour.
    boxes: Vec<(Point, Point, &'static str)>,
    /// Each with its centre, its radius and its colour.
    pub(super) dots: Vec<(Point, f64, &'static str)>,
    labels: Vec<Label>,
}

impl Canvas {
    pub(super) fn new(title: &str) -> Self {
        let mut canvas = Self {
            title: title.to_owned(),
            bottom: 8.0,
            ..Self::default()
        };
        canvas.line(title, 16.0);
        canvas
    }

    /// Begins a panel.
    pub(super) fn heading(&mut self, text: &str) {
        self.line(text, 13.0);
    }

    /// A box, given its top left corner.
    pub(super) fn rectangle(&mut self, corner: Point, size: Point, colour: &'static str) {
        self.boxes.push((corner, size, colour));
    }

    /// Text that is centred on a point, and cut short to fit `room`.
    pub(super) fn label(&mut self, centre: Point, room: f64, text: &str) {
        let size = 12.0;
        let baseline = at(centre.x, centre.y + size / 3.0);
        self.text(baseline, size, "middle", room, text);
    }

    fn line(&mut self, text: &str, size: f64) {
        self.bottom += size + 6.0;
        self.text(at(MARGIN, self.bottom), size, "start", INNER_WIDTH, text);
        self.bottom += 10.0;
    }

    fn text(&mut self, at: Point, size: f64, anchor: &'static str, room: f64, text: &str) {
        let letters = (room / (size * LETTER)) as usize;
        let text = match text.chars().count() <= letters {
            true => text.to_owned(),
            false if letters < 6 => return,
            false => text.chars().take(letters - 1).chain(['…']).collect(),
        };
        self.labels.push(Label {
            at,
            size,
            anchor,
            text,
        });
    }
}
