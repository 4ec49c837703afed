//! Tells a xacro template, which means nothing until it is expanded, from a robot with a stray xacro element.

use crate::xml::Element;
use pantin_files::{Diagnostic, FilePath};

const VALUES: [&str; 10] = ["name", "link", "xyz", "rpy", "size", "radius", "length", "value", "lower", "upper"];

fn is_macro(element: &Element<'_>) -> bool {
    element.namespace().contains("xacro") || element.name().starts_with("xacro_")
}

fn has_expression(element: &Element<'_>) -> bool {
    VALUES.iter().filter_map(|name| element.peek(name)).any(|value| value.contains("${") || value.contains("$(arg"))
}

/// A file with xacro elements is a template if it is named as one, or cannot be `read` without them.
pub(super) fn unless_template<T>(
    robot: Element<'_>,
    file: &FilePath,
    read: impl FnOnce() -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    let refuse = |found: Element<'_>| {
        let expanded = format!("{}_expanded.urdf", file.stem().trim_end_matches(".urdf"));
        found.error(format!(
            "this is a xacro template; expand it with `xacro \"{file}\" > \"{expanded}\"` (`pip install xacro`) and open that"
        ))
    };
    let elements = || robot.elements().filter(|element| element.name() != "gazebo").flat_map(Element::descendants);
    let first_macro = elements().find(is_macro);
    if let Some(found) = elements().find(has_expression).or(first_macro.filter(|_| file.extension() == "xacro")) {
        return Err(refuse(first_macro.unwrap_or(found)));
    }
    for element in elements().filter(is_macro) {
        element.leave_out_whole(format!("the unexpanded <xacro:{:.40}>", element.name().trim_start_matches("xacro_")));
    }
    read().map_err(|error| first_macro.map_or(error, refuse))
}
