//! Rows as text. No cell may need quoting in CSV or escaping in JSON.

pub fn csv_line(cells: impl Iterator<Item = String>) -> String {
    cells.collect::<Vec<_>>().join(",") + "\n"
}

pub fn json_object(columns: impl IntoIterator<Item = (String, String)>) -> String {
    let members: Vec<_> = columns
        .into_iter()
        .map(|(name, text)| format!("\"{name}\":\"{text}\""))
        .collect();
    format!("{{{}}}", members.join(","))
}
