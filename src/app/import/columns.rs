//! Which of a file's columns the reader is shown, and in what order.

use crate::data::table::Preview;

impl Preview {
    /// Those that one picker offers: the columns of numbers if there are any, and the one in use.
    pub fn offered(&self, picker: usize) -> impl Iterator<Item = usize> {
        (0..self.headers.len()).filter(move |place| {
            self.numeric.is_empty() || self.numeric.contains(place) || self.places[picker] == Some(*place)
        })
    }

    /// The panel is narrow, so the columns in use come first, and then the other numbers.
    pub fn by_use(&self) -> Vec<usize> {
        let mut order: Vec<usize> = self.places.iter().flatten().copied().collect();
        for place in self.numeric.iter().copied().chain(0..self.headers.len()) {
            order.extend((!order.contains(&place)).then_some(place));
        }
        order
    }
}

#[cfg(test)]
#[test]
fn numbers_are_offered_and_the_column_in_use_leads() {
    let bytes = b"site,ping,quality\na,3,1\nb,4,2\n";
    let preview = crate::data::Population::preview(bytes, &Default::default()).unwrap();
    assert_eq!((preview.offered(0).collect::<Vec<_>>(), preview.by_use()), (vec![1, 2], vec![2, 1, 0]));
}
